/* What Wine 8 lacks, for the tests of the Windows runner. It is linked into those builds only.
 *
 * Under Wine a job's account of CPU time is empty, and only the times of living threads are true.
 * So this keeps the last time seen of each of the job's threads, and fills the account from them.
 * A supervisor has one job at a time. */

#include <windows.h>
#include <tlhelp32.h>

enum { MOST = 256 };
static struct { DWORD id; LONGLONG time; } threads[MOST];
static int thread_count;

typeof(CreateJobObjectW) __real_CreateJobObjectW;
typeof(QueryInformationJobObject) __real_QueryInformationJobObject;

HANDLE __wrap_CreateJobObjectW(SECURITY_ATTRIBUTES *attributes, const WCHAR *name) {
    thread_count = 0;
    return __real_CreateJobObjectW(attributes, name);
}

static void note_thread(DWORD id) {
    union { FILETIME parts; LONGLONG whole; } created, ended, kernel, user;
    HANDLE thread = OpenThread(THREAD_QUERY_INFORMATION, FALSE, id);
    int at = 0;
    while (at < thread_count && threads[at].id != id) at++;
    if (at < MOST && GetThreadTimes(thread, &created.parts, &ended.parts, &kernel.parts, &user.parts)) {
        if (at == thread_count) threads[thread_count++].time = 0;
        threads[at].id = id;
        threads[at].time = max(threads[at].time, kernel.whole + user.whole);
    }
    CloseHandle(thread);
}

BOOL __wrap_QueryInformationJobObject(HANDLE job, JOBOBJECTINFOCLASS kind, void *answer, DWORD size, DWORD *len) {
    BOOL is_answered = __real_QueryInformationJobObject(job, kind, answer, size, len);
    if (kind != JobObjectBasicAccountingInformation) return is_answered;

    struct { DWORD assigned, listed; ULONG_PTR ids[MOST]; } members = {0};
    __real_QueryInformationJobObject(job, JobObjectBasicProcessIdList, &members, sizeof members, NULL);
    HANDLE snapshot = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
    THREADENTRY32 entry = {.dwSize = sizeof entry};
    for (BOOL has_one = Thread32First(snapshot, &entry); has_one; has_one = Thread32Next(snapshot, &entry))
        for (DWORD i = 0; i < members.listed; i++)
            if (members.ids[i] == entry.th32OwnerProcessID) note_thread(entry.th32ThreadID);
    CloseHandle(snapshot);

    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION *account = answer;
    for (int i = 0; i < thread_count; i++) account->TotalUserTime.QuadPart += threads[i].time;
    return is_answered;
}
