find_package(benchmark REQUIRED)

add_executable(micro_benchmarks kernels.cpp insertion_simd.cpp)
mtsp_configure(micro_benchmarks)
target_link_libraries(micro_benchmarks PRIVATE mtsp_engines benchmark::benchmark_main)
