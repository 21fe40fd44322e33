/* The library as its clients see it: through its header alone. */
#include "solver/api/include/ehc.h"
#include "tests/unit/harness.h"

#include <dirent.h>
#include <errno.h>
#include <malloc.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define COUNTER                              \
  "(declare-fun p (Int) Bool)(assert (p 0))" \
  "(assert (forall ((n Int)) (=> (and (p n) (< n 2)) (p (+ n 1)))))"
#define AT_MOST(bound) "(assert (forall ((n Int)) (=> (p n) (<= n " #bound "))))(check-sat)"

/* About the 10^15th number of a pseudo-random sequence, which no engine will reach. */
static const char endless[] =
    "(declare-fun r (Int Int) Bool)(assert (r 0 1))"
    "(assert (forall ((i Int) (x Int))"
    "  (=> (r i x) (r (+ i 1) (mod (+ (* 48271 x) i) 2305843009213693951)))))"
    "(assert (forall ((x Int)) (=> (r 1000000000000000 x) (< x 1152921504606846976))))"
    "(check-sat)";

typedef struct {
  const char *input, *engines;
  EhcReplyKind kind;
  EhcVerdict verdict;
  const char *detail; /* a part of the model, of the counterexample or of the error */
} Example;

/* The first two need workers. */
static const Example examples[] = {
    {COUNTER AT_MOST(2), "spacer", EHC_REPLY_VERDICT, EHC_SAT, "(define-fun p "},
    {COUNTER AT_MOST(1), "spacer", EHC_REPLY_VERDICT, EHC_UNSAT, "(step "},
    {COUNTER AT_MOST(1), "bmc", EHC_REPLY_VERDICT, EHC_UNSAT, "(step "},
    {"(var $k (int))(constraint (forall ((x int) ((> x 0))) ($k x)))", NULL, EHC_REPLY_VERDICT,
     EHC_SAT, "(define-fun "},
    {"(constraint (tag (false) \"the claim\"))", NULL, EHC_REPLY_VERDICT, EHC_UNSAT, "the claim"},
    {"(constraint (forall ((x int) (true)) ((> y 0))))", NULL, EHC_REPLY_ERROR, EHC_UNKNOWN,
     "example:1:"},
    {COUNTER "(assert (p true))", NULL, EHC_REPLY_ERROR, EHC_UNKNOWN, "example:1:"},
    {COUNTER "(assert (", NULL, EHC_REPLY_ERROR, EHC_UNKNOWN, "never closed"},
};
enum { EXAMPLES = sizeof examples / sizeof examples[0] };

static bool has(const char *text, const char *part) {
  return text && strstr(text, part);
}

static Ehc *open_example(const Example *example) {
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "model", NULL);
  ehc_set_option(ehc, "cex", NULL);
  if (example->engines)
    ehc_set_option(ehc, "engine", example->engines);
  ehc_open_string(ehc, "example", example->input);
  return ehc;
}

static bool solves(const Example *example) {
  Ehc *ehc = open_example(example);
  const EhcReply *reply = ehc_next(ehc);
  bool right = reply && reply->kind == example->kind && reply->verdict == example->verdict &&
               (has(reply->model, example->detail) || has(reply->reason, example->detail) ||
                has(reply->counterexample, example->detail));
  ehc_free(ehc);
  return right;
}

static size_t mistakes_in(size_t solutions) {
  size_t mistakes = 0;
  for (size_t i = 0; i < solutions; i++)
    mistakes += !solves(&examples[i % EXAMPLES]);
  return mistakes;
}

static size_t open_descriptors(void) {
  size_t count = 0;
  DIR *list = opendir("/proc/self/fd");
  while (readdir(list))
    count++;
  closedir(list);
  return count;
}

static bool has_children(void) {
  return waitpid(-1, NULL, WNOHANG) >= 0;
}

/* A sanitizer is slow, but finds a leak in a single solve, and reports it at the exit. */
#ifdef __SANITIZE_ADDRESS__
enum { SOLVES = 2 * EXAMPLES };
#else
enum { SOLVES = 500 };
#endif

/* Small blocks in malloc's cache count as used, so the cache is filled first. */
static size_t bytes_in_use(void) {
  enum { STEP = 16, LARGEST_CACHED = 1040, BLOCKS = 32 };
  for (size_t size = STEP; size <= LARGEST_CACHED; size += STEP) {
    void *volatile blocks[BLOCKS];
    for (size_t i = 0; i < BLOCKS; i++)
      blocks[i] = malloc(size);
    for (size_t i = 0; i < BLOCKS; i++)
      free(blocks[i]);
  }
  return mallinfo2().uordblks;
}

static void many_solves_leak_nothing(void) {
  enum { WARM_UP = 5 * EXAMPLES, SMALLEST_BLOCK = 32 };
  CHECK(mistakes_in(WARM_UP) == 0); /* Z3 keeps the names that it has seen */
  size_t descriptors = open_descriptors();
  size_t before = bytes_in_use();
  CHECK(mistakes_in(SOLVES) == 0);
  size_t after = bytes_in_use();
  fprintf(stderr, "bytes in use: %zu, then %zu\n", before, after);
  CHECK(after < before + (size_t)SOLVES * SMALLEST_BLOCK);
  CHECK(open_descriptors() == descriptors);
  CHECK(!has_children());
}

static void *solve_on_thread(void *mistakes) {
  *(size_t *)mistakes = mistakes_in(SOLVES / 20 + EXAMPLES);
  return NULL;
}

static void threads_have_their_own_solvers(void) {
  pthread_t threads[2];
  size_t mistakes[2] = {1, 1};
  for (size_t i = 0; i < 2; i++)
    CHECK(pthread_create(&threads[i], NULL, solve_on_thread, &mistakes[i]) == 0);
  for (size_t i = 0; i < 2; i++)
    CHECK(pthread_join(threads[i], NULL) == 0 && mistakes[i] == 0);
  CHECK(!has_children());
}

static bool allow_a_few(void *calls_left, const char *activity) {
  return !has(activity, "spacer") || --*(int *)calls_left > 0;
}

static void an_observer_cancels(void) {
  int calls_left = 3;
  Ehc *ehc = ehc_new();
  ehc_observe(ehc, allow_a_few, &calls_left);
  ehc_open_string(ehc, "endless", endless);
  const EhcReply *reply = ehc_next(ehc);
  CHECK(reply->verdict == EHC_UNKNOWN && calls_left == 0);
  CHECK_STRING(reply->reason, "cancelled");
  ehc_free(ehc);
  CHECK(!has_children());
}

static void a_file_is_read_and_closed(void) {
  size_t descriptors = open_descriptors();
  char path[] = P_tmpdir "/ehc-XXXXXX";
  FILE *file = fdopen(mkstemp(path), "w");
  fputs(COUNTER AT_MOST(1), file);
  fclose(file);
  Ehc *ehc = ehc_new();
  CHECK(!ehc_open_file(ehc, "") && errno == ENOENT);
  if (CHECK(ehc_open_file(ehc, path)))
    CHECK(ehc_next(ehc)->verdict == EHC_UNSAT && !ehc_next(ehc));
  ehc_free(ehc);
  unlink(path);
  CHECK(open_descriptors() == descriptors);
}

static void a_worker_holds_no_descriptor_of_ours(void) {
  int ends[2];
  CHECK(pipe(ends) == 0);
  Ehc *ehc = open_example(&examples[0]);
  CHECK(ehc_next(ehc)->verdict == EHC_SAT && has_children());
  close(ends[1]);
  struct pollfd reader = {ends[0], POLLIN, 0};
  CHECK(poll(&reader, 1, 10000) == 1 && reader.revents & POLLHUP);
  close(ends[0]);
  ehc_free(ehc);
}

static void handle(int number) {
  (void)number;
}

static void it_prints_nothing_and_leaves_signals_alone(void) {
  FILE *capture = tmpfile();
  int out = dup(STDOUT_FILENO);
  int err = dup(STDERR_FILENO);
  dup2(fileno(capture), STDOUT_FILENO);
  dup2(fileno(capture), STDERR_FILENO);
  signal(SIGINT, handle);
  size_t mistakes = mistakes_in(EXAMPLES);
  fflush(stdout);
  dup2(out, STDOUT_FILENO);
  dup2(err, STDERR_FILENO);
  struct stat printed;
  CHECK(mistakes == 0 && fstat(fileno(capture), &printed) == 0 && printed.st_size == 0);
  CHECK(signal(SIGINT, SIG_DFL) == handle);
  fclose(capture);
  close(out);
  close(err);
}

static bool cancels_once_set(void *flag, const char *activity) {
  (void)activity;
  return !*(const bool *)flag;
}

static void a_certificate_lasts_until_an_unknown(void) {
  char path[] = "/tmp/ehc-certificate-XXXXXX";
  close(mkstemp(path));
  bool cancelling = false;
  Ehc *ehc = ehc_new();
  ehc_set_option(ehc, "certificate", path);
  ehc_observe(ehc, cancels_once_set, &cancelling);
  char script[sizeof endless + 256];
  snprintf(script, sizeof script, "%s(reset)%s", COUNTER AT_MOST(1), endless);
  ehc_open_string(ehc, "example", script);
  const EhcReply *reply = ehc_next(ehc);
  struct stat file;
  CHECK(reply->verdict == EHC_UNSAT && has(reply->certificate, "(check-sat)") &&
        stat(path, &file) == 0 && (size_t)file.st_size == strlen(reply->certificate));
  cancelling = true;
  reply = ehc_next(ehc);
  CHECK(reply->verdict == EHC_UNKNOWN && !reply->certificate && unlink(path) != 0);
  ehc_free(ehc);
}

int main(void) {
  /* With one heap that never shrinks, mallinfo2 sees every block, and Z3 starts sooner. */
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  RUN(an_observer_cancels);
  RUN(a_certificate_lasts_until_an_unknown);
  RUN(a_file_is_read_and_closed);
  RUN(a_worker_holds_no_descriptor_of_ours);
  RUN(it_prints_nothing_and_leaves_signals_alone);
  RUN(many_solves_leak_nothing);
  RUN(threads_have_their_own_solvers);
  return harness_status();
}
