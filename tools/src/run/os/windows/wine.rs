//! CPU time under Wine. There a job's account is empty, and `GetProcessTimes` gives the caller's own
//! time whatever process is asked about. Only the times of living threads are true.

use std::collections::HashMap;
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use windows_sys::Win32::Foundation::{FILETIME, INVALID_HANDLE_VALUE};
use windows_sys::Win32::System::Diagnostics::ToolHelp::{
    CreateToolhelp32Snapshot, Thread32First, Thread32Next, TH32CS_SNAPTHREAD, THREADENTRY32,
};
use windows_sys::Win32::System::LibraryLoader::{GetModuleHandleA, GetProcAddress};
use windows_sys::Win32::System::Threading::{GetThreadTimes, OpenThread, THREAD_QUERY_INFORMATION};

/// The last time seen of each thread, by its id.
pub struct ThreadTimes(HashMap<u32, u64>);

impl ThreadTimes {
    pub fn if_under_wine() -> Option<ThreadTimes> {
        // SAFETY: both names end in NUL, and every process has ntdll.
        let mark = unsafe {
            GetProcAddress(
                GetModuleHandleA(c"ntdll".as_ptr().cast()),
                c"wine_get_version".as_ptr().cast(),
            )
        };
        mark.map(|_| ThreadTimes(HashMap::new()))
    }

    /// Of all the threads that these processes have had, in units of 100 ns.
    pub fn total(&mut self, processes: &[usize]) -> u64 {
        for thread in threads() {
            if processes.contains(&(thread.th32OwnerProcessID as usize)) {
                let known = self.0.entry(thread.th32ThreadID).or_default();
                *known = time_of(thread.th32ThreadID).max(*known);
            }
        }
        self.0.values().sum()
    }
}

fn threads() -> Vec<THREADENTRY32> {
    let mut entry =
        THREADENTRY32 { dwSize: size_of::<THREADENTRY32>() as u32, ..Default::default() };
    let mut threads = Vec::new();
    // SAFETY: the handle is checked and has one owner, and the entry states its size.
    unsafe {
        let raw = CreateToolhelp32Snapshot(TH32CS_SNAPTHREAD, 0);
        if raw != INVALID_HANDLE_VALUE {
            let snapshot = OwnedHandle::from_raw_handle(raw);
            let mut is_filled = Thread32First(snapshot.as_raw_handle(), &mut entry);
            while is_filled != 0 {
                threads.push(entry);
                is_filled = Thread32Next(snapshot.as_raw_handle(), &mut entry);
            }
        }
    }
    threads
}

fn time_of(id: u32) -> u64 {
    let [mut created, mut ended, mut kernel, mut user] = [FILETIME::default(); 4];
    // SAFETY: the handle is checked and has one owner, and the call writes only to the four locals.
    unsafe {
        let raw = OpenThread(THREAD_QUERY_INFORMATION, 0, id);
        if !raw.is_null() {
            let thread = OwnedHandle::from_raw_handle(raw);
            GetThreadTimes(
                thread.as_raw_handle(),
                &mut created,
                &mut ended,
                &mut kernel,
                &mut user,
            );
        }
    }
    let units =
        |time: FILETIME| u64::from(time.dwHighDateTime) << 32 | u64::from(time.dwLowDateTime);
    units(kernel) + units(user)
}
