//! Does whatever its first argument names, on any system.

use std::fs::File;
use std::hint::black_box;
use std::io::{self, Write};
use std::process::Command;
use std::time::Duration;

fn descend(depth: u32) -> u32 {
    let frame = black_box([1u8; 1000]);
    if depth == 0 {
        0
    } else {
        black_box(descend(depth - 1)) + u32::from(frame[depth as usize % 1000])
    }
}

fn start_again(how: &str) -> io::Result<std::process::Child> {
    Command::new(std::env::current_exe()?).arg(how).spawn()
}

fn read_line() -> io::Result<String> {
    io::stdin().lines().next().unwrap_or(Ok(String::new()))
}

fn main() -> io::Result<()> {
    let sleep = |milliseconds: u64| std::thread::sleep(Duration::from_millis(milliseconds));
    match &*std::env::args().nth(1).unwrap_or_default() {
        "echo" => drop(io::copy(&mut io::stdin(), &mut io::stdout())?),
        "flood" => loop {
            io::stdout().write_all(&[b'\n'; 1 << 16])?;
        },
        "spin" => loop {
            black_box(());
        },
        "spin-in-child" => drop(start_again("spin")?.wait()?),
        "nap" => sleep(700),
        "sleep" => sleep(60_000),
        "hold" => {
            let _held = black_box(vec![1u8; 300 << 20]);
            if cfg!(windows) {
                // Wine forgets the memory of a process that has ended, so it must be seen alive.
                sleep(500);
            }
        }
        "recurse" => assert_eq!(descend(100_000), 100_000),
        "abort" => std::process::abort(),
        "overwrite" => std::fs::write("a.out", "spoilt")?,
        "copy-file" => drop(std::fs::copy("from.txt", "to.txt")?),
        // The lock is free again only when the orphan is gone.
        "lock" => {
            let file = File::create("lock")?;
            file.lock()?;
            File::create("locked")?;
            sleep(60_000);
        }
        "leave-orphan" => {
            drop(start_again("lock")?);
            while !std::fs::exists("locked")? {
                sleep(10);
            }
        }
        "answer" => println!("{}", read_line()?),
        "ask" => {
            println!("42");
            std::process::exit(i32::from(read_line()? != "42"));
        }
        _ => {}
    }
    Ok(())
}
