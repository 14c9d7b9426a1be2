find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)

# The library links these alone.
pkg_check_modules(FFTW REQUIRED IMPORTED_TARGET fftw3 fftw3f)
pkg_check_modules(LAPACKE REQUIRED IMPORTED_TARGET lapacke)
pkg_check_modules(OPENBLAS IMPORTED_TARGET openblas)
if(NOT OPENBLAS_FOUND)
    # Fedora ships no openblas.pc, and calls the build with threads openblasp.
    find_library(OPENBLAS_LIBRARY NAMES openblasp openblas REQUIRED)
    find_path(OPENBLAS_HEADERS openblas_config.h PATH_SUFFIXES openblas REQUIRED)
    add_library(PkgConfig::OPENBLAS INTERFACE IMPORTED)
    set_target_properties(PkgConfig::OPENBLAS PROPERTIES INTERFACE_LINK_LIBRARIES ${OPENBLAS_LIBRARY}
                          INTERFACE_INCLUDE_DIRECTORIES ${OPENBLAS_HEADERS})
endif()
if(FNLS_LIBRARY_ONLY)
    return()
endif()

# The program's containers, parsers and file formats. CMake treats the headers of imported targets
# as system headers, so our warnings do not apply to them.
pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0>=2.68)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
pkg_check_modules(MUPARSER REQUIRED IMPORTED_TARGET muparser)
pkg_check_modules(HDF5 REQUIRED IMPORTED_TARGET hdf5)
pkg_check_modules(MATIO REQUIRED IMPORTED_TARGET matio)
pkg_check_modules(MD4C REQUIRED IMPORTED_TARGET md4c-html)
find_library(CSV_LIBRARY csv REQUIRED)

# The tests are on by default only where they can be built, so the program needs none of this.
pkg_check_modules(CMOCKA_PROBE QUIET cmocka)
find_program(FNLS_PYTHON python3 HINTS /usr/bin)
if(CMOCKA_PROBE_FOUND AND FNLS_PYTHON)
    set(testable ON)
endif()
option(BUILD_TESTING "Build the tests; needs cmocka and Python" ${testable})

# Debian's inih can be told to accept long lines; the upstream build cannot.
include(CheckSymbolExists)
set(CMAKE_REQUIRED_LIBRARIES PkgConfig::INIH)
check_symbol_exists(ini_max_line ini.h FNLS_INIH_HAS_OPTIONS)
unset(CMAKE_REQUIRED_LIBRARIES)
if(FNLS_INIH_HAS_OPTIONS)
    set_property(TARGET PkgConfig::INIH APPEND
                 PROPERTY INTERFACE_COMPILE_DEFINITIONS FNLS_INIH_HAS_OPTIONS)
endif()
