if(MTSP_PYTHON)
  mtsp_add_python_tests(python PYTHONPATH=${PROJECT_BINARY_DIR}/python MPLBACKEND=agg)
endif()
