// What each rank spends outside its own search, in CPU time and in bytes. The work is counted and
// waits are left out, so the figures hold with more ranks than cores, and beside other work.
//
//   mpirun -n 32 share_benchmark CITIES SALESMEN CORE_SECONDS

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>

#include "engines/factory.hpp"
#include "island/mpi/mpi_session.hpp"
#include "island/ranks/communicator.hpp"
#include "island/run.hpp"
#include "model/random.hpp"

namespace mtsp {
namespace {

enum Step { set_up, passes, checkpoints, searching, talking, steps };

/// Books the main thread's CPU time, and the bytes that it sends and receives, to the step it is
/// in.
struct Ledger {
  /// Returns the step that it leaves.
  Step enter(Step next) {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    const double now = static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
    seconds[step] += now - std::exchange(since, now);
    return std::exchange(step, next);
  }

  std::array<double, steps> seconds{};
  std::array<double, steps> bytes{};
  Step step = talking;
  double since = 0;
  int merges = 0;
  int snapshots = 0;
} ledger;

/// Lasts for one call.
class Talk {
 public:
  explicit Talk(std::size_t bytes = 0) : left_(ledger.enter(talking)) { add(bytes); }
  ~Talk() { ledger.enter(left_); }

  void add(std::size_t bytes) const { ledger.bytes[left_] += static_cast<double>(bytes); }

 private:
  Step left_;
};

class BookedCommunicator final : public Communicator {
 public:
  explicit BookedCommunicator(const Communicator& inner, std::unique_ptr<Communicator> own = {})
      : inner_(inner), own_(std::move(own)) {}

  [[nodiscard]] int rank() const override { return inner_.rank(); }
  [[nodiscard]] int size() const override { return inner_.size(); }
  [[nodiscard]] int minimum(int value) const override {
    const Talk talk(sizeof value);
    return inner_.minimum(value);
  }
  [[nodiscard]] std::unique_ptr<Communicator> split(int group) const override {
    const Talk talk;
    std::unique_ptr<Communicator> part = inner_.split(group);
    const Communicator& inner = *part;
    return std::make_unique<BookedCommunicator>(inner, std::move(part));
  }
  [[nodiscard]] const Communicator& host() const override {
    if (host_ == nullptr) {
      const Talk talk;
      host_ = std::make_unique<BookedCommunicator>(inner_.host());
    }
    return *host_;
  }
  [[nodiscard]] std::unique_ptr<SharedWindow> open_window(std::size_t bytes) const override {
    const Talk talk;
    return inner_.open_window(bytes);
  }
  void join(std::span<std::byte> array, std::size_t row_bytes, int first, int last) const override {
    const Talk talk(size() > 1 ? array.size() : 0);
    inner_.join(array, row_bytes, first, last);
  }
  [[nodiscard]] std::vector<std::string> deliver(std::span<const Letter> letters,
                                                 std::span<const int> sources) const override {
    const Talk talk;
    std::vector<std::string> received = inner_.deliver(letters, sources);
    for (const Letter& letter : letters) {
      talk.add(letter.message.size());
    }
    for (const std::string& message : received) {
      talk.add(message.size());
    }
    return received;
  }
  void broadcast_bytes(std::span<std::byte> bytes, int root) const override {
    const Talk talk(size() > 1 ? bytes.size() : 0);
    inner_.broadcast_bytes(bytes, root);
  }
  void gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
    const Talk talk(std::max(own.size(), all.size()));
    inner_.gather_bytes(own, all);
  }
  void all_gather_bytes(std::span<const std::byte> own, std::span<std::byte> all) const override {
    const Talk talk(all.size());
    inner_.all_gather_bytes(own, all);
  }

 private:
  const Communicator& inner_;
  std::unique_ptr<Communicator> own_;
  mutable std::unique_ptr<Communicator> host_;
};

class BookedEngine final : public Engine {
 public:
  explicit BookedEngine(const EngineSetup& setup) : inner_(make_engine(setup)) {}

  std::int64_t evolve(const Epoch& epoch) override {
    ledger.enter(searching);
    const std::int64_t generations = inner_->evolve(epoch);
    ledger.enter(passes);
    return generations;
  }
  void prepare(const Epoch& epoch) override {
    ledger.enter(passes);
    inner_->prepare(epoch);
  }
  void merge(std::span<const std::string> contributions) override {
    ++ledger.merges;
    inner_->merge(contributions);
  }
  [[nodiscard]] IslandSnapshot snapshot() const override {
    ++ledger.snapshots;
    ledger.enter(checkpoints);
    return inner_->snapshot();
  }

  [[nodiscard]] const Solution& best() const override { return inner_->best(); }
  [[nodiscard]] PopulationStatistics statistics() const override { return inner_->statistics(); }
  std::vector<Solution> elites(int count) override { return inner_->elites(count); }
  int accept(std::span<const Solution> migrants) override { return inner_->accept(migrants); }
  [[nodiscard]] bool cooperates() const override { return inner_->cooperates(); }
  [[nodiscard]] std::optional<std::string> contribution() const override {
    return inner_->contribution();
  }
  [[nodiscard]] std::string briefing(int island) const override { return inner_->briefing(island); }
  void follow(const std::string& briefing) override { inner_->follow(briefing); }
  [[nodiscard]] std::string shared_state() const override { return inner_->shared_state(); }
  void adopt(const std::string& state) override { inner_->adopt(state); }
  void restore(const IslandSnapshot& snapshot) override { inner_->restore(snapshot); }

 private:
  std::unique_ptr<Engine> inner_;
};

void print_shares(const std::vector<Ledger>& all) {
  const std::array names{"set-up", "a pass", "a checkpoint"};
  const std::array counts{1, ledger.merges, ledger.snapshots};
  double own = 0;
  for (const Step step : {set_up, passes, checkpoints}) {
    std::array<double, 2> most{};
    for (const Ledger& other : std::span(all).subspan(1)) {
      most = {std::max(most[0], other.seconds[step]), std::max(most[1], other.bytes[step])};
    }
    const double each = 1e3 * counts[step];
    fmt::print("{} ranks, {}: rank 0 {:.1f} ms and {:.0f} kB; any other {:.1f} ms and {:.0f} kB\n",
               all.size(), names[step], 1e6 * ledger.seconds[step] / each,
               ledger.bytes[step] / each, 1e6 * most[0] / each, most[1] / each);
    own += ledger.seconds[step];
  }
  double searched = 0;
  for (const Ledger& one : all) {
    searched += one.seconds[searching];
  }
  fmt::print("{} ranks, {} passes: all search for {:.1f} s, and rank 0 does {:.2f} s besides\n",
             all.size(), ledger.merges, searched, own);
}

void measure_shares(const Communicator& ranks, int cities, int salesmen, double core_seconds) {
  Job job;
  Random random(1);
  std::vector<Point> points(ranks.is_root() ? cities + 1 : 1, {0.5, 0.5});
  for (Point& point : std::span(points).subspan(1)) {
    point = {random.uniform(), random.uniform()};
  }
  job.instance = Instance::from_points(std::move(points), salesmen);
  job.state.settings.threads = 1;
  job.state.settings.limits.generations = std::lround(core_seconds / 0.005 / ranks.size());
  job.state.checkpoint_seconds = 1e6;
  RunHooks hooks;
  hooks.routes_on_every_rank = false;
  hooks.make_engine = [](const EngineSetup& setup) {
    return std::make_unique<BookedEngine>(setup);
  };
  hooks.write_checkpoint = [](const RunState& state, const IslandSource& islands) {
    for (int island = 0; island < state.islands; ++island) {
      islands(island);
    }
  };
  const World world(std::make_shared<BookedCommunicator>(ranks));
  ledger.enter(set_up);
  run_islands(world, job, hooks);
  if (const std::vector<Ledger> all = ranks.gather(ledger); ranks.is_root()) {
    print_shares(all);
  }
}

}  // namespace
}  // namespace mtsp

int main(int count, char** words) {
  const mtsp::MpiSession session;
  try {
    if (count != 4 || session.world().size() < 2) {
      throw std::invalid_argument("give cities, salesmen and core seconds, on several ranks\n");
    }
    mtsp::measure_shares(session.world().communicator(), std::stoi(words[1]), std::stoi(words[2]),
                         std::stod(words[3]));
  } catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    session.abort(1);
  }
}
