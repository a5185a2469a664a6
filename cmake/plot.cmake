# Pictures, which the command and the Python package share.

find_package(Threads REQUIRED)

# The library, with what the headers of src/formats need.
add_library(confinv_io INTERFACE)
target_include_directories(confinv_io INTERFACE ${PROJECT_SOURCE_DIR}/src)
target_link_libraries(confinv_io INTERFACE confinv fmt::fmt Threads::Threads)

confinv_sources(plot_sources src/plot)
add_library(confinv_plot STATIC ${plot_sources})
confinv_defaults(confinv_plot)
target_compile_options(confinv_plot PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(confinv_plot PUBLIC confinv_io)
