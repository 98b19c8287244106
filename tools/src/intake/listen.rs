//! Receives problems from the Competitive Companion extension, which posts JSON to local ports.

use super::companion::Task;
use crate::terminal::{self, interrupt};
use anyhow::{Context, Result};
use std::io::{self, Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

/// The extension sends each problem to all of these.
const PORTS: [u16; 7] = [1327, 4244, 6174, 10042, 10043, 10045, 27121];
const MAX_HEAD: usize = 16 << 10;
const MAX_BODY_MIB: usize = 16;
const PATIENCE: Duration = Duration::from_secs(5);

/// On `port`, or on the first of the extension's that is free.
pub fn bind(port: Option<u16>) -> Result<TcpListener> {
    let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    match port {
        Some(port) => bind(port).with_context(|| format!("cannot listen on port {port}")),
        None => PORTS.into_iter().find_map(|port| bind(port).ok()).context(
            "all of the extension's ports are taken; add one in its settings, and give it as --port",
        ),
    }
}

/// Passes each problem to `receive`, after the sender has had its answer. Ends at Ctrl-C.
pub fn serve(listener: TcpListener, mut receive: impl FnMut(Task) -> Result<()>) -> Result<()> {
    let (sender, tasks) = mpsc::channel();
    thread::spawn(move || {
        for stream in listener.incoming().flatten() {
            let sender = sender.clone();
            // With a thread each, a silent client delays nobody.
            let _ = thread::Builder::new().spawn(move || attend(stream, sender));
        }
    });
    loop {
        match tasks.recv_timeout(Duration::from_millis(50)) {
            Ok(task) => receive(task)?,
            Err(RecvTimeoutError::Timeout) => interrupt::check()?,
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
    }
}

/// An HTTP status, and why.
struct Refusal(&'static str, String);

fn bad_request(why: impl ToString) -> Refusal {
    Refusal("400 Bad Request", why.to_string())
}

fn attend(mut stream: TcpStream, tasks: Sender<Task>) -> io::Result<()> {
    stream.set_read_timeout(Some(PATIENCE))?;
    let received = read_task(&mut stream);
    let status = received.as_ref().map_or_else(|refusal| refusal.0, |_| "200 OK");
    let answered = stream.write_all(
        format!("HTTP/1.1 {status}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n").as_bytes(),
    );
    match received {
        Ok(task) => drop(tasks.send(task)),
        Err(Refusal(_, why)) => terminal::note(&format!(
            "refused a request: {}",
            terminal::show::clip(why.as_bytes(), 200)
        )),
    }
    // To close with bytes unread would reset the connection, and the answer could be lost.
    answered.and_then(|()| stream.shutdown(Shutdown::Write))?;
    io::copy(&mut stream.take(16 * (MAX_BODY_MIB << 20) as u64), &mut io::sink()).map(drop)
}

fn read_task(stream: &mut TcpStream) -> Result<Task, Refusal> {
    let mut head: Vec<u8> = Vec::new();
    while !head.ends_with(b"\r\n\r\n") && head.len() < MAX_HEAD {
        let mut byte = [0];
        stream.read_exact(&mut byte).map_err(|_| bad_request("it ended before its body"))?;
        head.extend(byte);
    }
    let mut headers = [httparse::EMPTY_HEADER; 100];
    let mut request = httparse::Request::new(&mut headers);
    if request.parse(&head).map_err(bad_request)?.is_partial() {
        return Err(bad_request("its headers are too long"));
    }
    let header = |name: &str| {
        let found = request.headers.iter().find(|header| header.name.eq_ignore_ascii_case(name));
        found.map(|header| String::from_utf8_lossy(header.value))
    };
    if let Some(origin) = header("origin").filter(|origin| !is_extension(origin)) {
        return Err(Refusal("403 Forbidden", format!("it comes from the web page {origin}")));
    }
    if request.method != Some("POST") {
        return Err(Refusal("405 Method Not Allowed", "it is not a POST".into()));
    }
    let len: u128 = header("content-length")
        .and_then(|len| len.trim().parse().ok())
        .ok_or(Refusal("411 Length Required", "it does not state its length".into()))?;
    if len > (MAX_BODY_MIB << 20) as u128 {
        return Err(Refusal(
            "413 Content Too Large",
            format!("its body is above {MAX_BODY_MIB} MiB"),
        ));
    }
    if header("expect").is_some() {
        stream.write_all(b"HTTP/1.1 100 Continue\r\n\r\n").map_err(bad_request)?;
    }
    let mut body = vec![0; len as usize];
    stream.read_exact(&mut body).map_err(|_| bad_request("its body is cut short"))?;
    let task: Task = serde_json::from_slice(&body)
        .map_err(|error| bad_request(format!("malformed JSON: {error}")))?;
    if task.tests.is_some() {
        Ok(task)
    } else {
        Err(bad_request("the JSON has no `tests`"))
    }
}

fn is_extension(origin: &str) -> bool {
    ["chrome-extension://", "moz-extension://", "safari-web-extension://"]
        .iter()
        .any(|scheme| origin.starts_with(scheme))
}
