# Run by BuildIdentity.cmake with SOURCE, OUTPUT, COMPILER, FLAGS and MUPARSER set.
cmake_minimum_required(VERSION 3.18)

set(contents "")
foreach(folder solvers problems harness)
    file(GLOB_RECURSE files RELATIVE "${SOURCE}" "${SOURCE}/${folder}/*.[ch]")
    list(SORT files)
    foreach(name IN LISTS files)
        file(SHA256 "${SOURCE}/${name}" digest)
        string(APPEND contents "${name} ${digest}\n")
    endforeach()
endforeach()
string(SHA256 sources "${contents}")

set(commit unknown)
set(dirty false)
find_program(GIT git)
# Without the test for .git, a copy inside another repository would report that one's commit.
if(GIT AND EXISTS "${SOURCE}/.git")
    execute_process(COMMAND ${GIT} rev-parse HEAD WORKING_DIRECTORY "${SOURCE}" ERROR_QUIET
                    OUTPUT_VARIABLE head OUTPUT_STRIP_TRAILING_WHITESPACE RESULT_VARIABLE failed)
    if(NOT failed)
        set(commit ${head})
        execute_process(COMMAND ${GIT} --no-optional-locks status --porcelain
                                -- . :!results/reference
                        WORKING_DIRECTORY "${SOURCE}" ERROR_QUIET OUTPUT_VARIABLE changes)
        if(NOT changes STREQUAL "")
            set(dirty true)
        endif()
    endif()
endif()

# The file is left alone if nothing changed, so nothing is compiled again. file(CONFIGURE)
# would be shorter, but CMake 3.18 fails on it.
file(WRITE "${OUTPUT}.in" [[
#include "harness/run/build.h"

const build_facts this_build = {
    .sources = "@sources@",
    .commit = "@commit@",
    .dirty = @dirty@,
    .compiler = "@COMPILER@",
    .flags = "@FLAGS@",
    .muparser = "@MUPARSER@",
};
]])
configure_file("${OUTPUT}.in" "${OUTPUT}" ESCAPE_QUOTES @ONLY)
