# All that builds and tests mtsp_island without root:
#   micromamba create -f environment.yml && micromamba activate mtsp_island
name: mtsp_island
channels:
  - conda-forge
  - nodefaults
dependencies:
  # The program and the library
  - gcc=14
  - gxx=14
  - cmake
  - ninja
  - make
  - pkg-config
  - openmpi=5
  - hdf5=1.14.*=nompi*
  - libboost-devel
  - libboost-mpi
  - zlib
  - libzip
  - pugixml
  - fmt
  - tomlplusplus
  - cereal
  - cli11
  - nanoflann
  - utfcpp
  - rapidjson
  # The Python package
  - python=3.12
  - pip
  - setuptools
  - wheel
  - pybind11
  - numpy
  # The tests
  - gtest
  - gmock
  - benchmark
  - pytest
  - h5py
  - pandas
  - matplotlib-base
  - mpi4py
  - openpyxl
variables:
  # pip reads 0 as "no isolation": it builds with the packages above, and needs no network.
  PIP_NO_BUILD_ISOLATION: "0"
