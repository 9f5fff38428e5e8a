set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME mtsp-island)
set(CPACK_PACKAGE_CONTACT "The mtsp_island project" CACHE STRING "The package's maintainer")
set(CPACK_PACKAGE_DESCRIPTION
    "Balances routes among salesmen with genetic and ant colony search on MPI ranks.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
# For programs that link the library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "libboost-mpi-dev, libboost-serialization-dev, libfmt-dev, libhdf5-dev, libopenmpi-dev, \
libpugixml-dev, libtomlplusplus-dev, libzip-dev, zlib1g-dev")
include(CPack)
