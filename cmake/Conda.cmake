# A compiler from a conda environment must get that environment's libraries, not the system's.
cmake_path(GET CMAKE_CXX_COMPILER PARENT_PATH compiler_folder)
cmake_path(GET compiler_folder PARENT_PATH compiler_prefix)
if(IS_DIRECTORY "${compiler_prefix}/conda-meta")
  set(MTSP_CONDA_PREFIX ${compiler_prefix} CACHE INTERNAL "The environment of the compiler")
  list(APPEND CMAKE_PREFIX_PATH ${MTSP_CONDA_PREFIX})
endif()
