// Does whatever its first argument names.
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static int descend(int depth) {
    volatile char frame[1000] = {1};
    return depth ? descend(depth - 1) + frame[0] : 0;
}

static void spin(void) {
    for (volatile int i = 0;; i++) {}
}

static void *idle(void *nothing) {
    return nothing;
}

char *volatile memory;

// Fills 100 MiB and forks. The child writes to all of it, or to none.
static void hold_in_two(int writes) {
    memory = malloc(100 << 20);
    memset(memory, 1, 100 << 20);
    if (fork() == 0) memset(memory, 2, writes * (100 << 20)), usleep(300000), _exit(0);
    wait(NULL);
}

// Leaves a grandchild in a session of its own, and writes its process id to a file.
static void leave_orphan(const char *file) {
    int done[2];
    if (pipe(done)) exit(1);
    if (fork() == 0) {
        setsid();
        if (fork() != 0) _exit(0);
        FILE *out = fopen(file, "w");
        fprintf(out, "%d\n", getpid());
        fclose(out);
        close(done[1]);
        sleep(60);
        _exit(0);
    }
    close(done[1]);
    char end;
    if (read(done[0], &end, 1)) exit(1);
}

int main(int argc, char **argv) {
    static char block[1 << 16];
    if (argc > 2) leave_orphan(argv[2]);
#define ON(name) if (strcmp(argv[1], name) == 0)
    ON("echo") for (size_t n; (n = fread(block, 1, sizeof block, stdin));) fwrite(block, 1, n, stdout), fwrite(block, 1, n, stderr);
    ON("flood") for (;;) fwrite(block, 1, sizeof block, stdout);
    ON("print-and-spin") fwrite(block, 1, sizeof block, stdout), fflush(stdout), spin();
    ON("share") hold_in_two(0);
    ON("copy") hold_in_two(1);
    ON("thread") { pthread_t thread; return pthread_create(&thread, NULL, idle, NULL) || pthread_join(thread, NULL); }
    ON("flood-stderr") for (;;) fwrite(block, 1, sizeof block, stderr);
    ON("spin") spin();
    ON("spin-in-child") { if (fork() == 0) spin(); sleep(60); }
    ON("sleep") sleep(60);
    ON("nap") usleep(400000);
    ON("hoard") for (char *volatile kept;;) kept = malloc(1 << 20), memset(kept, 1, 1 << 20);
    ON("recurse") return descend(100000) != 100000;
    ON("crash") fputs("last words\n", stderr), raise(SIGSEGV);
    ON("abort") abort();
    ON("paint") fputs("\033[2J\033]0;title\a", stdout), fputs("\033[31m", stderr), exit(getchar() == 'x');
    return 0;
}
