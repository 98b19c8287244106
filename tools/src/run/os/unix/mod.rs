//! Runs a job on Unix.

mod group;
#[cfg(target_os = "linux")]
mod linux;

use crate::run::job::{End, Job, Usage};
use crate::run::watch::{Stream, Used, Watch, TICK};
use group::Group;
use rustix::event::{poll, PollFd, PollFlags, Timespec};
use rustix::fs::{fcntl_setfl, OFlags};
use rustix::process::{self as sys, Resource, Rlimit};
use std::fs::File;
use std::io::{self, Read};
use std::os::fd::{AsFd, BorrowedFd, FromRawFd, OwnedFd};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

/// A running program and all that it starts, as far as the system lets us follow them.
trait Family: Sized {
    fn start(job: &Job, command: Command) -> io::Result<(Self, Child)>;
    /// Something to poll that becomes ready when the program ends.
    fn exit_handle(&self) -> Option<BorrowedFd<'_>>;
    /// How the program ended, if it has.
    fn status(&mut self) -> Option<ExitStatus>;
    fn sample(&mut self) -> Used;
    /// Ends whatever still runs, and gives the total.
    fn kill(self) -> Used;
}

type Pipes = Vec<(Stream, File)>;

/// Undoes what a parent can pass on: with SIGCHLD ignored no child can be waited for, and a
/// blocked signal would reach the programs too.
pub fn reset_signals() {
    // SAFETY: `sigset_t` is plain integers, and both calls only restore the defaults.
    unsafe {
        libc::signal(libc::SIGCHLD, libc::SIG_DFL);
        let mut none: libc::sigset_t = std::mem::zeroed();
        libc::sigemptyset(&mut none);
        libc::pthread_sigmask(libc::SIG_SETMASK, &none, std::ptr::null_mut());
    }
}

/// Keeps the terminal's Ctrl-C from the supervisor, which must live to clean up.
pub fn detach(supervisor: &mut Command) {
    supervisor.process_group(0);
}

/// Our stdin and stdout, to be closed here once a child has them. Call it once at most.
pub fn give_up_streams() -> (Stdio, Stdio) {
    // SAFETY: a supervisor that passes its streams on has no other use for them.
    unsafe { (Stdio::from_raw_fd(0), Stdio::from_raw_fd(1)) }
}

/// Must run in a process that has no other children. The program is stopped if the other end of
/// `lifeline` closes.
pub fn execute(job: &Job, lifeline: impl AsFd) -> io::Result<Usage> {
    #[cfg(target_os = "linux")]
    if !linux::is_turned_off() {
        return execute_as::<linux::Tree>(job, lifeline.as_fd());
    }
    execute_as::<Group>(job, lifeline.as_fd())
}

fn execute_as<F: Family>(job: &Job, lifeline: BorrowedFd) -> io::Result<Usage> {
    let mut watch = Watch::new(job)?;
    set_inherited_limits(job)?;
    let mut command = job.to_command()?;
    command.process_group(0);
    let (mut family, child) = F::start(job, command)?;
    let stdout = child.stdout.map(|pipe| (Stream::Stdout, OwnedFd::from(pipe).into()));
    let stderr = child.stderr.map(|pipe| (Stream::Stderr, OwnedFd::from(pipe).into()));
    let mut pipes: Pipes = stdout.into_iter().chain(stderr).collect();
    let end = follow(&mut family, &mut pipes, &mut watch, lifeline);
    let used = family.kill();
    while !watch.is_full() && drain(&mut pipes, &mut watch)? {}
    Ok(watch.finish(end?, used))
}

/// The stack may take all of the memory limit. But every thread reserves as much, which the
/// system refuses for sizes near that of its memory.
fn set_inherited_limits(job: &Job) -> io::Result<()> {
    // SAFETY: `sysconf` only returns a number.
    let pages = unsafe { libc::sysconf(libc::_SC_PHYS_PAGES) };
    let physical = u64::try_from(pages).map_or(u64::MAX, |n| n * rustix::param::page_size() as u64);
    let maximum = sys::getrlimit(Resource::Stack).maximum;
    let stack = (job.limits.megabytes << 20).min(physical / 4).min(maximum.unwrap_or(u64::MAX));
    // macOS fixes a stack's size when the program is linked, and may refuse this.
    let _ = sys::setrlimit(Resource::Stack, Rlimit { current: Some(stack), maximum });
    Ok(sys::setrlimit(Resource::Core, Rlimit { current: Some(0), maximum: Some(0) })?)
}

/// Collects output until the program ends or has to be stopped.
fn follow(
    family: &mut impl Family,
    pipes: &mut Pipes,
    watch: &mut Watch,
    lifeline: BorrowedFd,
) -> io::Result<End> {
    pipes.iter().try_for_each(|(_, pipe)| fcntl_setfl(pipe, OFlags::NONBLOCK))?;
    loop {
        let is_wanted = wait_for_event(pipes, family.exit_handle(), lifeline)?;
        drain(pipes, watch)?;
        if let Some(status) = family.status() {
            return Ok(status
                .code()
                .map_or_else(|| End::Signalled(signal_name(status)), End::Exited));
        }
        if !is_wanted {
            return Ok(End::Stopped);
        }
        if let Some(end) = watch.reason_to_stop(|| family.sample()) {
            return Ok(end);
        }
    }
}

/// Sleeps for at most a tick, and says whether the lifeline still holds.
fn wait_for_event(
    pipes: &Pipes,
    exit: Option<BorrowedFd>,
    lifeline: BorrowedFd,
) -> io::Result<bool> {
    let mut watched = vec![PollFd::new(&lifeline, PollFlags::IN)];
    watched.extend(pipes.iter().map(|(_, pipe)| PollFd::new(pipe, PollFlags::IN)));
    watched.extend(exit.as_ref().map(|exit| PollFd::new(exit, PollFlags::IN)));
    // With no handle for it, closed pipes are the sign that an exit is near.
    let nap = if exit.is_none() && pipes.is_empty() { Duration::from_micros(200) } else { TICK };
    let nap = Timespec { tv_sec: 0, tv_nsec: nap.subsec_nanos() as _ };
    rustix::io::retry_on_intr(|| poll(&mut watched, Some(&nap)))?;
    Ok(watched[0].revents().is_empty())
}

/// Reads once from each pipe, forgets the closed ones, and says whether anything came.
fn drain(pipes: &mut Pipes, watch: &mut Watch) -> io::Result<bool> {
    let (mut buffer, mut any) = ([0; 1 << 16], false);
    for index in (0..pipes.len()).rev() {
        match pipes[index].1.read(&mut buffer) {
            Ok(0) => drop(pipes.remove(index)),
            Ok(len) => {
                watch.take(pipes[index].0, &buffer[..len])?;
                any = true;
            }
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {}
            Err(error) => return Err(error),
        }
    }
    Ok(any)
}

fn signal_name(status: ExitStatus) -> String {
    let signal = status.signal().unwrap_or(0);
    signal_hook::low_level::signal_name(signal)
        .map_or_else(|| format!("signal {signal}"), String::from)
}
