// Preloaded, this makes ALSA answer as it does for a USB card that has been pulled out, from the
// moment that the file named by UNPLUGGED exists.
#define _GNU_SOURCE
#include <dlfcn.h>
#include <poll.h>
#include <stdlib.h>
#include <unistd.h>

typedef int (*Revents)(void *, struct pollfd *, unsigned, unsigned short *);

int snd_pcm_poll_descriptors_revents(void *pcm, struct pollfd *fds, unsigned count,
                                     unsigned short *revents) {
  static Revents real;
  if (access(getenv("UNPLUGGED"), F_OK) == 0) {
    *revents = POLLERR | POLLHUP;
    return 0;
  }
  if (!real) real = dlsym(dlopen("libasound.so.2", RTLD_NOW), "snd_pcm_poll_descriptors_revents");
  return real(pcm, fds, count, revents);
}
