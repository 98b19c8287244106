//! Runs a job on Windows, in a job object that holds all that the program starts.

use crate::run::job::{End, Job, Usage};
use crate::run::watch::{Stream, Used, Watch};
use std::io::{self, Read};
use std::mem::{size_of, zeroed};
use std::os::windows::io::{AsRawHandle, FromRawHandle, OwnedHandle};
use std::os::windows::process::CommandExt;
use std::process::{Child, Command, Stdio};
use std::ptr::{null, null_mut};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};
use windows_sys::Win32::Foundation::HANDLE;
use windows_sys::Win32::System::Diagnostics::Debug::{
    SetErrorMode, SEM_FAILCRITICALERRORS, SEM_NOGPFAULTERRORBOX,
};
use windows_sys::Win32::System::JobObjects::{
    AssignProcessToJobObject, CreateJobObjectW, JobObjectBasicAccountingInformation,
    JobObjectBasicProcessIdList, JobObjectExtendedLimitInformation, QueryInformationJobObject,
    SetInformationJobObject, TerminateJobObject, JOBOBJECTINFOCLASS,
    JOBOBJECT_BASIC_ACCOUNTING_INFORMATION, JOBOBJECT_EXTENDED_LIMIT_INFORMATION,
    JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION, JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE,
};
use windows_sys::Win32::System::Pipes::PeekNamedPipe;
use windows_sys::Win32::System::ProcessStatus::{K32GetProcessMemoryInfo, PROCESS_MEMORY_COUNTERS};
use windows_sys::Win32::System::Threading::{
    OpenProcess, CREATE_NEW_PROCESS_GROUP, CREATE_SUSPENDED, PROCESS_QUERY_INFORMATION,
    PROCESS_VM_READ,
};

#[link(name = "ntdll")]
unsafe extern "system" {
    /// std does not give out the handle of a child's thread, which `ResumeThread` would need.
    fn NtResumeProcess(process: HANDLE) -> i32;
}

type Chunk = (Stream, Vec<u8>);

const NAP: Duration = Duration::from_millis(1);
/// Windows counts time in units of 100 ns.
const UNITS_IN_SECOND: f64 = 1e7;

/// Windows has no signals to inherit.
pub fn reset_signals() {}

/// Keeps the console's Ctrl-C from the supervisor, which must live to clean up.
pub fn detach(supervisor: &mut Command) {
    supervisor.creation_flags(CREATE_NEW_PROCESS_GROUP);
}

/// Our stdin and stdout, to be closed here once a child has them. Call it once at most.
pub fn give_up_streams() -> (Stdio, Stdio) {
    let (stdin, stdout) = (io::stdin().as_raw_handle(), io::stdout().as_raw_handle());
    // SAFETY: a supervisor that passes its streams on has no other use for them.
    unsafe { (Stdio::from_raw_handle(stdin), Stdio::from_raw_handle(stdout)) }
}

/// The program is stopped if the other end of the pipe `lifeline` closes.
pub fn execute(job: &Job, lifeline: impl AsRawHandle) -> io::Result<Usage> {
    let mut watch = Watch::new(job)?;
    let mut tree = Tree::start(job.to_command()?)?;
    let (sender, chunks) = mpsc::sync_channel(4);
    forward(Stream::Stdout, tree.root.stdout.take(), sender.clone());
    forward(Stream::Stderr, tree.root.stderr.take(), sender);
    let end = follow(&mut tree, &chunks, &mut watch, lifeline.as_raw_handle());
    let used = tree.kill();
    // A process beyond our right to kill may hold the pipes open.
    while !watch.is_full()
        && let Ok((stream, bytes)) = chunks.recv_timeout(Duration::from_secs(2))
    {
        watch.take(stream, &bytes)?;
    }
    Ok(watch.finish(end?, used))
}

/// Collects output until the program ends or has to be stopped.
fn follow(
    tree: &mut Tree,
    chunks: &Receiver<Chunk>,
    watch: &mut Watch,
    lifeline: HANDLE,
) -> io::Result<End> {
    loop {
        match chunks.recv_timeout(NAP) {
            Ok((stream, bytes)) => watch.take(stream, &bytes)?,
            Err(RecvTimeoutError::Disconnected) => std::thread::sleep(NAP),
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Some(status) = tree.root.try_wait()? {
            return Ok(end_with(status.code().unwrap_or(-1)));
        }
        // SAFETY: with no buffers, the call only says whether the pipe is whole.
        if unsafe { PeekNamedPipe(lifeline, null_mut(), 0, null_mut(), null_mut(), null_mut()) }
            == 0
        {
            return Ok(End::Stopped);
        }
        if let Some(end) = watch.reason_to_stop(|| tree.sample()) {
            return Ok(end);
        }
    }
}

fn forward(stream: Stream, pipe: Option<impl Read + Send + 'static>, sender: SyncSender<Chunk>) {
    let Some(mut pipe) = pipe else { return };
    std::thread::spawn(move || {
        let mut buffer = [0; 1 << 16];
        while let Ok(len @ 1..) = pipe.read(&mut buffer)
            && sender.send((stream, buffer[..len].to_vec())).is_ok()
        {}
    });
}

/// An unhandled exception ends a process with its own code.
fn end_with(code: i32) -> End {
    let name = match code as u32 {
        0xC000_0005 => "an access violation",
        0xC000_001D => "an illegal instruction",
        0xC000_0094 => "a division by zero",
        0xC000_00FD => "a stack overflow",
        0xC000_0135 => "a missing DLL",
        0xC000_0374 => "a corrupted heap",
        0xC000_0409 => "an abort",
        _ => return End::Exited(code),
    };
    End::Signalled(format!("{name} ({code:#X})"))
}

struct Tree {
    job: OwnedHandle,
    root: Child,
    /// Every descendant seen so far, by its id. An open handle keeps its figures readable.
    others: Vec<(usize, OwnedHandle)>,
    peak_kib: u64,
}

/// The layout of `JOBOBJECT_BASIC_PROCESS_ID_LIST`, with room for many.
#[repr(C)]
struct Members {
    assigned: u32,
    listed: u32,
    ids: [usize; 256],
}

impl Tree {
    /// The program starts suspended, so that it can start nothing before it is in the job.
    fn start(mut command: Command) -> io::Result<Tree> {
        let check = |done: bool| if done { Ok(()) } else { Err(io::Error::last_os_error()) };
        // SAFETY: the limits are plain integers and are passed with their size. Each handle is
        // checked before its use, and has one owner.
        unsafe {
            // Children inherit this: a crash opens no dialog.
            SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
            let raw = CreateJobObjectW(null(), null());
            check(!raw.is_null())?;
            let job = OwnedHandle::from_raw_handle(raw);
            let mut limits: JOBOBJECT_EXTENDED_LIMIT_INFORMATION = zeroed();
            limits.BasicLimitInformation.LimitFlags =
                JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE | JOB_OBJECT_LIMIT_DIE_ON_UNHANDLED_EXCEPTION;
            let (class, size) = (JobObjectExtendedLimitInformation, size_of_val(&limits) as u32);
            check(SetInformationJobObject(raw, class, (&raw const limits).cast(), size) != 0)?;
            let mut root = command.creation_flags(CREATE_SUSPENDED).spawn()?;
            let process = root.as_raw_handle();
            check(AssignProcessToJobObject(raw, process) != 0 && NtResumeProcess(process) >= 0)
                .inspect_err(|_| drop(root.kill()))?;
            Ok(Tree { job, root, others: Vec::new(), peak_kib: 0 })
        }
    }

    /// All zeros if the system does not answer.
    ///
    /// # Safety
    /// `T` must be the struct of plain integers that `class` names.
    unsafe fn query<T>(&self, class: JOBOBJECTINFOCLASS) -> T {
        // SAFETY: the caller vouches for `T`, and the call is told its size.
        unsafe {
            let (mut answer, size) = (zeroed::<T>(), size_of::<T>() as u32);
            let job = self.job.as_raw_handle();
            QueryInformationJobObject(job, class, (&raw mut answer).cast(), size, null_mut());
            answer
        }
    }

    fn members(&self) -> Vec<usize> {
        // SAFETY: `Members` has that layout.
        let members: Members = unsafe { self.query(JobObjectBasicProcessIdList) };
        members.ids.into_iter().take(members.listed as usize).collect()
    }

    fn sample(&mut self) -> Used {
        for id in self.members() {
            if id != self.root.id() as usize && self.others.iter().all(|known| known.0 != id) {
                // SAFETY: a handle that is not null is new, and ours alone.
                unsafe {
                    let raw =
                        OpenProcess(PROCESS_QUERY_INFORMATION | PROCESS_VM_READ, 0, id as u32);
                    self.others
                        .extend((!raw.is_null()).then(|| (id, OwnedHandle::from_raw_handle(raw))));
                }
            }
        }
        let mut resident = 0;
        let others = self.others.iter().map(|(_, handle)| handle.as_raw_handle());
        for process in others.chain([self.root.as_raw_handle()]) {
            let memory = memory_of(process);
            resident += memory.WorkingSetSize;
            self.peak_kib =
                self.peak_kib.max(memory.PeakWorkingSetSize.max(resident) as u64 / 1024);
        }
        // SAFETY: this is the struct of that class.
        let account: JOBOBJECT_BASIC_ACCOUNTING_INFORMATION =
            unsafe { self.query(JobObjectBasicAccountingInformation) };
        let units = account.TotalUserTime + account.TotalKernelTime;
        Used { seconds: units as f64 / UNITS_IN_SECOND, peak_kib: self.peak_kib }
    }

    fn kill(mut self) -> Used {
        let (used, started) = (self.sample(), Instant::now());
        // SAFETY: the handle is open.
        unsafe { TerminateJobObject(self.job.as_raw_handle(), 1) };
        let _ = self.root.wait();
        // Until they are gone, they keep their files from being deleted.
        while !self.members().is_empty() && started.elapsed() < Duration::from_secs(2) {
            std::thread::sleep(NAP);
        }
        used
    }
}

fn memory_of(process: HANDLE) -> PROCESS_MEMORY_COUNTERS {
    let cb = size_of::<PROCESS_MEMORY_COUNTERS>() as u32;
    let mut counters = PROCESS_MEMORY_COUNTERS { cb, ..Default::default() };
    // SAFETY: the call is told the size of the struct.
    unsafe { K32GetProcessMemoryInfo(process, &mut counters, cb) };
    counters
}
