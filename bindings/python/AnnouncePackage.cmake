# Run at installation, with `python` and `python_folder` set. Under /usr/local and ~/.local Python
# searches a folder that is named after its version, where a .pth file points on to the package.
execute_process(
    COMMAND "${python}" -c "import site; print(*site.getsitepackages(), site.USER_SITE, sep=';')"
    OUTPUT_VARIABLE sites OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
get_filename_component(prefix "${CMAKE_INSTALL_PREFIX}" ABSOLUTE)
set(home "${prefix}/${python_folder}")
list(FIND sites "${home}" searched)
if(NOT searched EQUAL -1)
    set(sites "")
    set(home "")
endif()
foreach(site IN LISTS sites)
    string(FIND "${site}" "${prefix}/lib/" position)
    if(home AND position EQUAL 0)
        file(RELATIVE_PATH relative "${site}" "${home}")
        file(WRITE "$ENV{DESTDIR}${site}/fnls.pth" "${relative}\n")
        list(APPEND CMAKE_INSTALL_MANIFEST_FILES "${site}/fnls.pth")
        set(home "")
    endif()
endforeach()
if(home)
    message(STATUS "For Python: export PYTHONPATH=${home}")
endif()
