# The Python package, laid out in python/confinv under the build folder. setup.py packs it from there.

find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

confinv_sources(binding_sources python/binding)
Python_add_library(confinv_python MODULE WITH_SOABI ${binding_sources})
confinv_defaults(confinv_python)
set(package ${PROJECT_BINARY_DIR}/python/confinv)
set_target_properties(confinv_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package} CXX_VISIBILITY_PRESET hidden)
target_compile_options(confinv_python PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(confinv_python PRIVATE CONFINV_VERSION="${PROJECT_VERSION}")
target_link_libraries(confinv_python PRIVATE confinv_plot pybind11::headers)
# Another module's copy of Boost or Eigen must not stand in for ours.
target_link_options(confinv_python PRIVATE LINKER:--exclude-libs,ALL $<$<CONFIG:Release>:-s>)

file(GLOB modules CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/python/confinv/*.py*)
file(MAKE_DIRECTORY ${package})
foreach(module IN LISTS modules)
  cmake_path(GET module FILENAME name)
  file(CREATE_LINK ${module} ${package}/${name} SYMBOLIC)
endforeach()
