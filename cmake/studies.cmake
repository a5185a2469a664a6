# The code behind studies.hpp, which confinv::confinv brings with it.
#
# It spends its time in the solver, and -O2 would only lengthen the first build. It is an archive of its own so
# that its copies of inline functions get other names than the solver's, and never take their place.

confinv_sources(study_sources src/formats/requests
  verify/cases verify/check verify/closed_forms verify/compare verify/crowding verify/digits verify/reference)
# The views turn a study into text and pictures, which only the command does.
set(view_sources ${study_sources})
list(FILTER view_sources INCLUDE REGEX "/views\\.cpp$")
list(REMOVE_ITEM study_sources ${view_sources})

add_library(confinv_studies STATIC ${study_sources})
confinv_defaults(confinv_studies)
confinv_private_symbols(confinv_studies)
target_include_directories(confinv_studies PRIVATE ${PROJECT_SOURCE_DIR}/verify)
target_compile_definitions(confinv_studies PRIVATE CONFINV_VERSION="${PROJECT_VERSION}")
target_compile_options(confinv_studies PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(confinv_studies
  PRIVATE confinv fmt::fmt OpenMP::OpenMP_CXX $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_link_libraries(confinv INTERFACE confinv_studies)
