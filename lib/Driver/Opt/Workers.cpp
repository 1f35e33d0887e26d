// A worker sends one message through a pipe: its standard output, its standard error, its warnings
// and its result. In a message, a number is written as `12:`, and a string or a list follows its
// size. The whole message is sent as one string, so that the parent can tell if it was cut short.

#include "Driver/Opt/Workers.h"

#include "Support/Files.h"

#include "absl/strings/str_cat.h"

#include <csignal>
#include <deque>
#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

namespace fir {
namespace {

std::string encode(size_t number) { return absl::StrCat(number, ":"); }
std::string encode(StringRef text) { return encode(text.size()) + text.str(); }
std::string encode(const std::vector<Diagnostic> &diagnostics) {
  std::string text = encode(diagnostics.size());
  for (const Diagnostic &each : diagnostics)
    absl::StrAppend(&text, encode(size_t(each.blame)), encode(each.message), encode(each.file),
                    encode(each.line), encode(each.column), encode(each.excerpt),
                    encode(each.caret), encode(each.isWarning), encode(each.width),
                    encode(each.notes), encode(each.further));
  return text;
}

struct Decoder {
  unsigned number() {
    unsigned value = 0;
    return rest.consumeInteger(10, value) || !rest.consume_front(":") ? 0 : value;
  }
  std::string text() {
    size_t size = number();
    return std::exchange(rest, rest.substr(size)).take_front(size).str();
  }
  std::vector<Diagnostic> diagnostics() {
    std::vector<Diagnostic> list(number());
    for (Diagnostic &each : list)
      each = {Blame(number()), text(),        text(),   number(),      number(),     text(),
              number(),        number() != 0, number(), diagnostics(), diagnostics()};
    return list;
  }

  StringRef rest;
};

void flushStreams() {
  llvm::outs().flush();
  std::fflush(nullptr);
}

/// The worker's side. On any failure it exits without sending a whole message.
[[noreturn]] void work(WorkerJob job, size_t index, int channel) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  try {
    for (int stream : {STDOUT_FILENO, STDERR_FILENO})
      if (dup2(memfd_create("fir-worker", MFD_CLOEXEC), stream) < 0)
        _exit(1);
    std::vector<Diagnostic> warnings;
    std::string result = job(index, warnings);
    flushStreams();
    auto out = llvm::MemoryBuffer::getOpenFile(STDOUT_FILENO, "", /*FileSize=*/-1);
    auto errors = llvm::MemoryBuffer::getOpenFile(STDERR_FILENO, "", /*FileSize=*/-1);
    if (out && errors && !llvm::errs().has_error() && dup2(channel, STDOUT_FILENO) >= 0)
      writeFile("-", encode(encode((*out)->getBuffer()) + encode((*errors)->getBuffer()) +
                            encode(warnings) + encode(result)));
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

/// The parent's side. Destroying it kills the process if that is still running.
class Worker {
public:
  Worker(WorkerJob job, size_t index) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
      return;
    // Otherwise the child would inherit what is buffered, and print it a second time.
    flushStreams();
    process = fork();
    if (process == 0)
      work(job, index, ends[1]);
    close(ends[1]);
    channel = ends[0];
  }
  Worker(const Worker &) = delete;
  ~Worker() {
    if (isRunning() && process > 0)
      kill(process, SIGKILL);
    reap();
  }

  bool isRunning() const { return channel >= 0; }

  /// Reads what has arrived. The end of the pipe means that the process has ended.
  void receive() {
    char buffer[1 << 14];
    ssize_t size = read(channel, buffer, sizeof buffer);
    if (size > 0)
      received.append(buffer, size);
    else if (size == 0 || errno != EINTR)
      reap();
  }

  int channel = -1;
  std::string received;

private:
  void reap() {
    if (!isRunning())
      return;
    close(std::exchange(channel, -1));
    while (process > 0 && waitpid(process, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  pid_t process = -1;
};

} // namespace

std::vector<std::string> runInWorkers(size_t count, size_t maxWorkers,
                                      std::vector<Diagnostic> &warnings, WorkerJob job) {
  std::vector<std::string> results;
  // The jobs that have been started and not yet reported, in order.
  std::deque<Worker> workers;
  while (results.size() < count) {
    if (!workers.empty() && !workers.front().isRunning()) {
      Decoder message{workers.front().received};
      if (size_t size = message.number(); size == 0 || size != message.rest.size())
        break;
      writeFile("-", message.text());
      llvm::errs() << message.text();
      llvm::append_range(warnings, message.diagnostics());
      results.push_back(message.text());
      workers.pop_front();
      continue;
    }
    size_t next = results.size() + workers.size();
    if (next < count &&
        size_t(llvm::count_if(workers, std::mem_fn(&Worker::isRunning))) < maxWorkers) {
      workers.emplace_back(job, next);
      continue;
    }
    auto running = llvm::make_filter_range(workers, std::mem_fn(&Worker::isRunning));
    std::vector<pollfd> channels;
    for (Worker &worker : running)
      channels.push_back({worker.channel, POLLIN, 0});
    if (poll(channels.data(), channels.size(), /*timeout=*/-1) < 0 && errno != EINTR)
      break;
    for (auto [worker, channel] : llvm::zip(running, channels))
      if (channel.revents != 0)
        worker.receive();
  }
  return results;
}

} // namespace fir
