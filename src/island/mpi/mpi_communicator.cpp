#include "island/mpi/mpi_communicator.hpp"

#include <algorithm>
#include <array>
#include <boost/mpi/communicator.hpp>
#include <boost/numeric/conversion/cast.hpp>
#include <chrono>
#include <cstdint>
#include <thread>
#include <utility>

namespace mtsp {
namespace {

namespace mpi = boost::mpi;

/// MPI's own waits spin, which takes the CPU from the very rank that is awaited when ranks share
/// one. This sleeps instead, for a small part of the time waited so far.
template <class Test>
void finish(WaitGate* gate, Test is_done) {
  using namespace std::chrono_literals;
  // A long message moves by a fragment per test.
  constexpr int tests_between_sleeps = 16;
  const WaitGate::Waiting waiting(gate);
  const auto began = std::chrono::steady_clock::now();
  for (std::int64_t tests = 1; !is_done(); ++tests) {
    const std::chrono::nanoseconds waited = std::chrono::steady_clock::now() - began;
    if (waited > 200us && tests % tests_between_sleeps == 0) {
      std::this_thread::sleep_for(std::min<std::chrono::nanoseconds>(waited / 32, 1ms));
    }
  }
}

void finish_all(WaitGate* gate, std::vector<mpi::request>& requests) {
  for (mpi::request& request : requests) {
    finish(gate, [&] { return request.test().has_value(); });
  }
}

/// Boost.MPI has no non-blocking collectives, so `start` calls MPI itself.
template <class Start>
void run_collective(WaitGate* gate, const char* name, Start start) {
  const auto check = [name](int code) {
    if (code != MPI_SUCCESS) {
      throw mpi::exception(name, code);
    }
  };
  MPI_Request request = MPI_REQUEST_NULL;
  check(start(&request));
  finish(gate, [&] {
    int done = 0;
    check(MPI_Test(&request, &done, MPI_STATUS_IGNORE));
    return done != 0;
  });
}

/// MPI counts in int.
template <class T, class Use>
void for_each_piece(std::span<T> values, Use use) {
  constexpr std::size_t most = std::size_t{1} << 28U;
  for (std::size_t first = 0; first < values.size(); first += most) {
    use(values.data() + first, static_cast<int>(std::min(most, values.size() - first)));
  }
}

/// Open MPI unlinks the file behind it as soon as all ranks have mapped it.
class MpiWindow final : public SharedWindow {
 public:
  MpiWindow(MPI_Win window, const Communicator& host, WaitGate* gate)
      : window_(window), host_(host), gate_(gate) {}

  [[nodiscard]] std::span<std::byte> bytes() const override {
    MPI_Aint size = 0;
    int unit = 0;
    void* base = nullptr;
    MPI_Win_shared_query(window_, 0, &size, &unit, static_cast<void*>(&base));
    return {static_cast<std::byte*>(base), static_cast<std::size_t>(size)};
  }

  void free() override {
    // Here ranks sleep, and there they would spin.
    static_cast<void>(host_.minimum(0));
    const WaitGate::Waiting waiting(gate_);
    MPI_Win_free(&window_);
  }

 private:
  MPI_Win window_;
  const Communicator& host_;
  WaitGate* gate_;
};

class MpiCommunicator final : public Communicator {
 public:
  MpiCommunicator(mpi::communicator ranks, WaitGate* gate)
      : ranks_(std::move(ranks)), gate_(gate) {}

  [[nodiscard]] int rank() const override { return ranks_.rank(); }
  [[nodiscard]] int size() const override { return ranks_.size(); }

  [[nodiscard]] int minimum(int value) const override {
    run_collective(gate_, "MPI_Iallreduce", [&](MPI_Request* request) {
      return MPI_Iallreduce(MPI_IN_PLACE, &value, 1, MPI_INT, MPI_MIN, ranks_, request);
    });
    return value;
  }

  [[nodiscard]] std::unique_ptr<Communicator> split(int group) const override {
    const WaitGate::Waiting waiting(gate_);
    return std::make_unique<MpiCommunicator>(ranks_.split(group), gate_);
  }

  [[nodiscard]] const Communicator& host() const override {
    if (host_ == nullptr) {
      const WaitGate::Waiting waiting(gate_);
      MPI_Comm host = MPI_COMM_NULL;
      BOOST_MPI_CHECK_RESULT(MPI_Comm_split_type,
                             (ranks_, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host));
      MPI_Comm_set_errhandler(host, MPI_ERRORS_RETURN);
      host_ = std::make_unique<MpiCommunicator>(mpi::communicator(host, mpi::comm_take_ownership),
                                                gate_);
    }
    return *host_;
  }

  [[nodiscard]] std::unique_ptr<SharedWindow> open_window(std::size_t bytes) const override {
    MPI_Win window = MPI_WIN_NULL;
    void* base = nullptr;
    const auto open = [&] {
      const WaitGate::Waiting waiting(gate_);
      return MPI_Win_allocate_shared(is_root() ? static_cast<MPI_Aint>(bytes) : 0, 1, MPI_INFO_NULL,
                                     ranks_, static_cast<void*>(&base), &window);
    };
    return minimum(open() == MPI_SUCCESS ? 1 : 0) != 0
               ? std::make_unique<MpiWindow>(window, *this, gate_)
               : nullptr;
  }

  void join(std::span<std::byte> array, std::size_t row_bytes, int first, int last) const override {
    std::vector<int> offsets;
    std::vector<int> counts;
    for (const auto [offset, count] : all_gather(std::array{first, last - first})) {
      offsets.push_back(offset);
      counts.push_back(count);
    }
    MPI_Datatype row = MPI_DATATYPE_NULL;
    MPI_Type_contiguous(boost::numeric_cast<int>(row_bytes), MPI_BYTE, &row);
    MPI_Type_commit(&row);
    run_collective(gate_, "MPI_Iallgatherv", [&](MPI_Request* request) {
      return MPI_Iallgatherv(MPI_IN_PLACE, 0, row, array.data(), counts.data(), offsets.data(), row,
                             ranks_, request);
    });
    MPI_Type_free(&row);
  }

  [[nodiscard]] std::vector<std::string> deliver(std::span<const Letter> letters,
                                                 std::span<const int> sources) const override {
    constexpr int tag = 0;
    std::vector<std::uint64_t> lengths;
    lengths.reserve(letters.size());
    std::vector<mpi::request> requests;
    for (const Letter& letter : letters) {
      requests.push_back(
          ranks_.isend(letter.target, tag, lengths.emplace_back(letter.message.size())));
      for_each_piece(std::span(letter.message), [&](const char* piece, int count) {
        requests.push_back(ranks_.isend(letter.target, tag, piece, count));
      });
    }
    std::vector<std::string> received;
    received.reserve(sources.size());
    for (const int source : sources) {
      std::uint64_t incoming = 0;
      std::vector header{ranks_.irecv(source, tag, incoming)};
      finish_all(gate_, header);
      for_each_piece(std::span(received.emplace_back(incoming, '\0')), [&](char* piece, int count) {
        requests.push_back(ranks_.irecv(source, tag, piece, count));
      });
    }
    finish_all(gate_, requests);
    return received;
  }

  void broadcast_bytes(std::span<std::byte> bytes, int root) const override {
    for_each_piece(bytes, [&](std::byte* piece, int count) {
      run_collective(gate_, "MPI_Ibcast", [&](MPI_Request* request) {
        return MPI_Ibcast(piece, count, MPI_BYTE, root, ranks_, request);
      });
    });
  }

  void gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
    const int count = boost::numeric_cast<int>(own.size());
    run_collective(gate_, "MPI_Igather", [&](MPI_Request* request) {
      return MPI_Igather(own.data(), count, MPI_BYTE, all.data(), count, MPI_BYTE, 0, ranks_,
                         request);
    });
  }

  void all_gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
    const int count = boost::numeric_cast<int>(own.size());
    run_collective(gate_, "MPI_Iallgather", [&](MPI_Request* request) {
      return MPI_Iallgather(own.data(), count, MPI_BYTE, all.data(), count, MPI_BYTE, ranks_,
                            request);
    });
  }

 private:
  mpi::communicator ranks_;
  WaitGate* gate_;
  /// From its first use on.
  mutable std::unique_ptr<Communicator> host_;
};

}  // namespace

std::unique_ptr<Communicator> make_mpi_communicator(MPI_Comm ranks, WaitGate* gate) {
  return std::make_unique<MpiCommunicator>(mpi::communicator(ranks, mpi::comm_duplicate), gate);
}

}  // namespace mtsp
