find_package(Boost REQUIRED CONFIG COMPONENTS mpi serialization)

mtsp_add_layer(transport)
target_link_libraries(mtsp_transport PUBLIC mtsp_epochs MPI::MPI_CXX
                                     PRIVATE Boost::mpi Boost::serialization)
mtsp_optimise_lightly(mtsp_transport)
