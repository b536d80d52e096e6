// Stands in for advapi32.dll and kernel32.dll, after Microsoft's pages for these functions. It
// prints each call, and takes the service manager's control codes from its standard input.
#include <pthread.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <uchar.h>
#include <unistd.h>

typedef struct {
  const char16_t *name;
  void (*main)(uint32_t, void *);
} Entry;

static uint32_t (*volatile handler)(uint32_t, uint32_t, void *, void *);
static volatile uint32_t state;

static void *run_main(void *entry) {
  ((Entry *)entry)->main(0, NULL);
  return NULL;
}

int StartServiceCtrlDispatcherW(Entry *table) {
  if (!getenv("IS_SERVICE") || table[1].name || table[1].main) return 0;
  pthread_t thread;
  pthread_create(&thread, NULL, run_main, table);
  pthread_join(thread, NULL);
  uint32_t control;
  while (scanf("%u", &control) == 1)
    dprintf(1, "control %u answered %u\n", control, handler(control, 0, NULL, NULL));
  while (state != 1) usleep(10000);
  return 1;
}

void *RegisterServiceCtrlHandlerExW(const char16_t *name, void *given, void *context) {
  handler = given;
  dprintf(1, "service ");
  while (*name) dprintf(1, "%c", *name++);
  dprintf(1, "\n");
  return (void *)&state;
}

int SetServiceStatus(void *handle, const uint32_t *status) {
  if (handle != &state) return 0;
  dprintf(1, "type 0x%x state %u accepts 0x%x exit %u\n", status[0], status[1], status[2], status[3]);
  state = status[1];
  return 1;
}

uint32_t SetThreadExecutionState(uint32_t flags) {
  dprintf(1, "execution state 0x%x\n", flags);
  return 0x80000000;
}

int SetProcessShutdownParameters(uint32_t level, uint32_t flags) {
  dprintf(1, "shutdown level 0x%x\n", level);
  return 1;
}
