# The target confinv_paper_domains has the header paper_domains.hpp, with the description of each domain in
# data/domains. The programs so need no files at run time, and the domains are written down only once.

# Appends to `constants` one for a description (.txt), or for a table of whole-numbered vertices (.csv).
function(confinv_paper_domain name file)
  set(path ${PROJECT_SOURCE_DIR}/data/domains/${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  if(file MATCHES "\\.csv$")
    file(STRINGS ${path} vertices REGEX "^[-0-9]")
    list(TRANSFORM vertices REPLACE ",0$" "")
    list(TRANSFORM vertices REPLACE ",(.+)" "+\\1i")
    list(TRANSFORM vertices REPLACE "\\+-" "-")
    list(TRANSFORM vertices REPLACE "([-+])1i" "\\1i")
    list(TRANSFORM vertices REPLACE "^0\\+?(.+i|i)$" "\\1")
    list(JOIN vertices "," description)
    string(PREPEND description "polygon:")
  else()
    file(STRINGS ${path} description)
  endif()
  set(constants "${constants}inline constexpr const char* ${name} = \"${description}\";\n" PARENT_SCOPE)
endfunction()

set(constants)
confinv_paper_domain(l_shape l-shape.csv)
confinv_paper_domain(five_gon 5-gon.csv)
confinv_paper_domain(thirteen_gon 13-gon.csv)
confinv_paper_domain(amoeba amoeba.txt)
confinv_paper_domain(half_circles half-circles.txt)
confinv_paper_domain(seven_arcs seven-arcs.txt)
file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/paper_domains.hpp @ONLY CONTENT
  "#pragma once\n\n// Made from data/domains.\nnamespace confinv::paper {\n\n@constants@\n}  // namespace confinv::paper\n")

add_library(confinv_paper_domains INTERFACE)
target_include_directories(confinv_paper_domains INTERFACE ${PROJECT_BINARY_DIR}/generated)
