include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/${PROJECT_NAME})

# Installs the libraries mtsp_<name> for the names after `file`, which then imports them.
function(mtsp_export file)
  list(TRANSFORM ARGN PREPEND mtsp_ OUTPUT_VARIABLE libraries)
  install(TARGETS ${libraries} EXPORT ${file} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT ${file} NAMESPACE mtsp:: DESTINATION ${package_dir})
endfunction()

# Users link mtsp::threads or mtsp::mtsp; the layers below come along.
set_target_properties(mtsp_solver PROPERTIES EXPORT_NAME threads)
mtsp_export(${PROJECT_NAME}Targets
            model bound settings search state engines gahc aco epochs io options solver)
if(MTSP_HAS_MPI)
  set_target_properties(mtsp_island PROPERTIES EXPORT_NAME mtsp)
  mtsp_export(${PROJECT_NAME}MpiTargets transport island)
endif()
install(DIRECTORY include/mtsp TYPE INCLUDE)

configure_package_config_file(cmake/Config.cmake.in ${PROJECT_NAME}Config.cmake
                              INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(${PROJECT_NAME}ConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${PROJECT_BINARY_DIR}/${PROJECT_NAME}Config.cmake
              ${PROJECT_BINARY_DIR}/${PROJECT_NAME}ConfigVersion.cmake DESTINATION ${package_dir})

if(TARGET mtsp_program)
  # Libraries from environment modules stay findable after installation.
  set_target_properties(mtsp_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS mtsp_program)
  install(FILES docs/mtsp_island.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(DIRECTORY jobs slurm DESTINATION ${CMAKE_INSTALL_DATADIR}/${PROJECT_NAME}
          USE_SOURCE_PERMISSIONS)
  install(FILES README.md CHANGELOG.md CITATION.cff CONTRIBUTING.md LICENSE environment.yml TYPE DOC)
  install(DIRECTORY docs TYPE DOC PATTERN *.1 EXCLUDE)
  install(DIRECTORY bench/records DESTINATION ${CMAKE_INSTALL_DOCDIR}/bench)

  # The manual links to these as they lie in the source tree.
  set(links ${PROJECT_BINARY_DIR}/manual_links)
  file(MAKE_DIRECTORY ${links})
  foreach(folder jobs slurm include)
    set(installed ${CMAKE_INSTALL_FULL_DATADIR}/${PROJECT_NAME}/${folder})
    if(folder STREQUAL include)
      set(installed ${CMAKE_INSTALL_FULL_INCLUDEDIR})
    endif()
    file(RELATIVE_PATH target ${CMAKE_INSTALL_FULL_DOCDIR} ${installed})
    file(CREATE_LINK ${target} ${links}/${folder} SYMBOLIC)
  endforeach()
  install(DIRECTORY ${links}/ TYPE DOC)
endif()
