#include "island/mpi/heartbeats.hpp"

#include <mpi.h>

#include <algorithm>
#include <atomic>
#include <boost/mpi/environment.hpp>
#include <chrono>
#include <limits>
#include <optional>
#include <thread>
#include <utility>
#include <vector>

namespace mtsp {
namespace {

class Heartbeats final : public StallWatch {
 public:
  Heartbeats(const Communicator& world, WaitGate& gate, double timeout, StallHooks hooks)
      : gate_(gate),
        hooks_(std::move(hooks)),
        rank_(world.rank()),
        timeout_(timeout > 0 ? std::max(timeout, 1.0) : std::numeric_limits<double>::infinity()),
        hosts_(world.all_gather(boost::mpi::environment::processor_name())),
        peers_(world.is_root() ? world.size() - 1 : 1) {
    MPI_Comm_dup(MPI_COMM_WORLD, &channel_);
    thread_ = std::thread([this] { keep_watch(); });
  }

  ~Heartbeats() override {
    {
      const WaitGate::Waiting waiting(&gate_);
      leaving_ = true;
      thread_.join();
    }
    MPI_Comm_free(&channel_);
  }

 private:
  /// The tag of an empty message.
  enum Beat { alive, stopping, farewell };

  struct Peer {
    double silent_seconds = 0;
    /// At most one beat is under way, so none pile up before a frozen rank.
    MPI_Request beat = MPI_REQUEST_NULL;
    bool told_farewell = false;
    bool left = false;

    [[nodiscard]] bool done() const { return left && told_farewell && beat == MPI_REQUEST_NULL; }
  };

  static constexpr double tick_seconds = 0.05;
  static constexpr double patience_seconds = 10;

  [[nodiscard]] int rank_of(const Peer& peer) const {
    return rank_ == 0 ? static_cast<int>(&peer - peers_.data()) + 1 : 0;
  }

  void keep_watch() {
    using Seconds = std::chrono::duration<double>;
    const double beat_seconds = std::min(timeout_ / 10, 1.0);
    double since_beat = beat_seconds;
    auto woke = std::chrono::steady_clock::now();
    while (rescue_.joinable() || !std::ranges::all_of(peers_, &Peer::done)) {
      std::this_thread::sleep_for(Seconds(leaving_ ? tick_seconds / 50 : tick_seconds));
      const auto before = std::exchange(woke, std::chrono::steady_clock::now());
      // A much longer sleep means that this process was suspended, and the others with it.
      const double passed = std::min(Seconds(woke - before).count(), 4 * tick_seconds);
      since_beat += passed;
      const bool due = since_beat >= beat_seconds;
      since_beat = due ? 0 : since_beat;
      stopping_ = stopping_ || hooks_.stop_requested();
      for (Peer& peer : peers_) {
        send_beat(peer, due);
        const bool awaited = !peer.left || (leaving_ && !peer.done());
        peer.silent_seconds = awaited ? peer.silent_seconds + passed : 0;
      }
      listen();
      judge();
    }
  }

  void send_beat(Peer& peer, bool due) {
    int received = 0;
    MPI_Test(&peer.beat, &received, MPI_STATUS_IGNORE);
    const Beat beat = leaving_ ? farewell : stopping_ ? stopping : alive;
    if (received != 0 && !peer.told_farewell && (due || beat == farewell)) {
      MPI_Issend(nullptr, 0, MPI_BYTE, rank_of(peer), beat, channel_, &peer.beat);
      peer.told_farewell = beat == farewell;
    }
  }

  void listen() {
    // A message may take MPI several calls to bring in.
    for (int misses = 0; misses < 8;) {
      int found = 0;
      MPI_Status status;
      MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, channel_, &found, &status);
      if (found == 0) {
        ++misses;
        continue;
      }
      MPI_Recv(nullptr, 0, MPI_BYTE, status.MPI_SOURCE, status.MPI_TAG, channel_, &status);
      Peer& peer = peers_[std::max(status.MPI_SOURCE - 1, 0)];
      peer.silent_seconds = 0;
      peer.left = status.MPI_TAG == farewell;
      stopping_ = stopping_ || status.MPI_TAG == stopping;
    }
  }

  /// Rank 0 gives up first, since it has files to save if only a link is cut. Then rank 1, so that
  /// one rank reports a silent rank 0.
  [[nodiscard]] double seconds_allowed() const {
    const double limit = stopping_ ? std::min(timeout_, patience_seconds) : timeout_;
    return limit + std::min(rank_, 2) * std::clamp(limit / 2, 2.0, 30.0);
  }

  void judge() {
    const double suspicious = std::min(timeout_ / 2, patience_seconds);
    const Peer& worst = *std::ranges::max_element(peers_, {}, &Peer::silent_seconds);
    if (worst.silent_seconds < suspicious || rescue_.joinable()) {
      warned_ = false;
      return;
    }
    const auto silent = std::ranges::count_if(
        peers_, [&](const Peer& peer) { return peer.silent_seconds >= suspicious / 2; });
    const Silence silence{rank_of(worst), hosts_[rank_of(worst)], worst.silent_seconds,
                          static_cast<int>(silent) - 1};
    if (worst.silent_seconds >= seconds_allowed()) {
      // The beats go on meanwhile, or the other ranks would end the job in the middle of the save.
      rescue_ = std::thread([this, silence] {
        while (!gate_.try_run([&] { hooks_.on_stall(silence); })) {
          std::this_thread::sleep_for(std::chrono::milliseconds(1));
        }
      });
    } else if (!warned_ && rank_ <= 1) {
      warned_ = gate_.try_run([&] { hooks_.on_warning(silence); });
    }
  }

  WaitGate& gate_;
  StallHooks hooks_;
  int rank_;
  double timeout_;
  std::vector<std::string> hosts_;
  /// On rank 0 every other rank; elsewhere rank 0.
  std::vector<Peer> peers_;
  MPI_Comm channel_ = MPI_COMM_NULL;
  bool stopping_ = false;
  bool warned_ = false;
  std::atomic<bool> leaving_ = false;
  std::thread thread_;
  std::thread rescue_;
};

}  // namespace

std::unique_ptr<StallWatch> start_heartbeats(const Communicator& world, WaitGate& gate,
                                             double timeout_seconds, StallHooks hooks) {
  return std::make_unique<Heartbeats>(world, gate, timeout_seconds, std::move(hooks));
}

}  // namespace mtsp
