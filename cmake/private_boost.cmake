# Debian 12's Boost 1.81 conflicts with its default Boost, and so with SciPy, so the scripts unpack its headers
# under build/ and do not install it. This finds those, and sets confinv_private_boost to their folder.

set(confinv_private_boost ${PROJECT_SOURCE_DIR}/build/boost/usr/include)

# pip builds in a fresh clone, which has no build/ yet.
if(CONFINV_PYTHON AND NOT EXISTS ${confinv_private_boost}/boost/version.hpp)
  execute_process(COMMAND bash -c "source scripts/setup.sh && provide_boost" WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endif()
