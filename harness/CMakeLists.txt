file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/main.c)

# A library, so that tests can call what the program calls.
add_library(fnls_harness STATIC ${sources})
target_link_libraries(fnls_harness PUBLIC fnls_problems PkgConfig::GLIB PkgConfig::JANSSON
                      PkgConfig::INIH PkgConfig::MUPARSER PkgConfig::HDF5 PkgConfig::MATIO
                      PkgConfig::MD4C ${CSV_LIBRARY} ${CMAKE_DL_LIBS})

add_executable(fnls_program main.c)
target_link_libraries(fnls_program PRIVATE fnls_harness)
set_target_properties(fnls_program PROPERTIES OUTPUT_NAME fnls
                                              RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_custom_command(TARGET fnls_program POST_BUILD BYPRODUCTS ${PROJECT_BINARY_DIR}/fnls.1
                   COMMAND fnls_program --man > ${PROJECT_BINARY_DIR}/fnls.1)

file(RELATIVE_PATH data_from_program ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_DATADIR}/fnls)
set_source_files_properties(support/files.c PROPERTIES COMPILE_DEFINITIONS
    "FNLS_DATA_FROM_PROGRAM=\"${data_from_program}\";FNLS_SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")

include(${PROJECT_SOURCE_DIR}/cmake/BuildIdentity.cmake)
