include(CMakePackageConfigHelpers)

install(TARGETS fnls_program)
install(TARGETS fnls EXPORT fnls)
install(DIRECTORY solvers/include/fnls TYPE INCLUDE)
install(FILES ${PROJECT_BINARY_DIR}/fnls.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES harness/commands/cli/fnls.bash RENAME fnls
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(DIRECTORY docs/ TYPE DOC FILES_MATCHING PATTERN *.md PATTERN *.png)

# data_path() finds each of these by its path in the source tree.
file(GLOB_RECURSE data RELATIVE ${PROJECT_SOURCE_DIR} CONFIGURE_DEPENDS
     plots/* examples/* harness/* results/published/* results/baseline*.csv
     docs/assumptions.md)
list(FILTER data EXCLUDE REGEX "^harness/(commands/cli/|CMakeLists|.*\\.[ch]$)|__pycache__|/build/")
foreach(path IN LISTS data)
    get_filename_component(folder ${path} DIRECTORY)
    install(FILES ${path} DESTINATION ${CMAKE_INSTALL_DATADIR}/fnls/${folder})
endforeach()

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/fnls)
install(EXPORT fnls NAMESPACE fnls:: FILE fnlsConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(fnlsConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/fnlsConfigVersion.cmake DESTINATION ${package_folder})

# Relative to the .pc file, so that the installed tree can be moved.
file(RELATIVE_PATH include_from_pc ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(cmake/fnls.pc.in fnls.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/fnls.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The fnls project")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "The program fnls, the library libfnls, its bindings for Python and Octave, and the manual.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "gnuplot-nox | gnuplot-x11 | gnuplot-qt, fonts-dejavu-core")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "python3-numpy, python3-scipy, octave")
include(CPack)
