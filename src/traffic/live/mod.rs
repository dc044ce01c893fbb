//! The live link: script statements over TCP on the loopback interface, one a line.
//!
//! Each client has a thread that reads and one that writes, with bounded queues between them and the owner of the
//! rig. So a slow client waits or is dropped, and the owner never does.

mod ethlcd;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Ipv4Addr, Shutdown, TcpListener, TcpStream};
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::sync::{Arc, Weak};
use std::time::{Duration, Instant};

use super::script::parse::{self, Statement};
use super::script::repeats;
use super::summary::Summary;
use super::{Source, Status};
use crate::dots::hex_bytes;
use crate::error::{Error, ErrorKind, Result, fail};
use crate::named::named;
use crate::rig::{Event, Pace, Rig};
use crate::runtime::Key;
use crate::time::Nanos;

pub const DEFAULT_PORT: u16 = 4478;
/// About how many accesses a live link keeps.
pub const HISTORY_LIMIT: usize = 100_000;
const LINE_LIMIT: usize = 4096;
const CLIENT_LIMIT: usize = 8;
const REQUEST_QUEUE: usize = 4096;
const REPLY_QUEUE: usize = 256;
const REPEAT_LIMIT: u32 = 4096;
const WRITE_TIMEOUT: Duration = Duration::from_secs(5);
const NEXT_LINE_WAIT: Duration = Duration::from_millis(3);
/// A module that a client finds has been powered this long.
const POWER_ON_WAIT: Nanos = Nanos::ms(100);

/// What clients speak.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Protocol {
    #[default]
    Script,
    Lcdproc,
}

named!(Protocol {
    Script: "script", "Statements";
    Lcdproc: "lcdproc", "LCDproc";
});

impl Protocol {
    pub fn usual_port(self) -> u16 {
        match self {
            Self::Script => DEFAULT_PORT,
            Self::Lcdproc => ethlcd::PORT,
        }
    }
}

type Waker = Arc<dyn Fn() + Send + Sync>;

enum Ask {
    Statement(Statement),
    /// Reply with the same JSON as `run`.
    Screen,
}

struct Client {
    socket: TcpStream,
    replies: SyncSender<String>,
}

impl Client {
    fn reply(&self, line: String) {
        // A client that does not read its replies is dropped.
        if self.replies.try_send(line).is_err() {
            _ = self.socket.shutdown(Shutdown::Both);
        }
    }
}

/// A statement that was played on a rig in use, kept to be played again.
#[derive(Clone, Debug, PartialEq)]
pub struct Played {
    /// The time that passed before it.
    pub gap: Nanos,
    pub statement: Statement,
}

/// One line from a client.
struct Request {
    ask: Result<Ask>,
    line: u64,
    /// The real time since the client's line before.
    gap: Duration,
    client: Arc<Client>,
}

pub struct Server {
    port: u16,
    protocol: Protocol,
    /// Those that LCDd reads.
    buttons: Arc<AtomicU8>,
    requests: Receiver<Request>,
    stopped: Arc<AtomicBool>,
    listener: Option<std::thread::JoinHandle<()>>,
    played: Vec<Played>,
    answered_at: Option<Instant>,
    /// Time that has passed since the last statement that was played.
    gap: Nanos,
}

impl Server {
    /// Port 0 takes any free one. `wake` is called from other threads when a request is waiting.
    pub fn start(port: u16, protocol: Protocol, wake: impl Fn() + Send + Sync + 'static) -> Result<Self> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|error| {
            Error::of_kind(
                ErrorKind::Io,
                format!("cannot listen on port {port}: {error}. Choose another port"),
            )
        })?;
        let port = listener.local_addr()?.port();
        let (sender, requests) = sync_channel(REQUEST_QUEUE);
        let stopped = Arc::new(AtomicBool::new(false));
        let is_stopped = stopped.clone();
        let buttons = Arc::new(AtomicU8::new(0));
        let for_lcdproc = (protocol == Protocol::Lcdproc).then(|| buttons.clone());
        let listener = std::thread::Builder::new().spawn(move || {
            accept(
                &listener,
                for_lcdproc.as_ref(),
                &is_stopped,
                &sender,
                &(Arc::new(wake) as Waker),
            );
        })?;
        Ok(Self {
            port,
            protocol,
            buttons,
            requests,
            stopped,
            listener: Some(listener),
            played: Vec::new(),
            answered_at: None,
            gap: Nanos::ZERO,
        })
    }

    pub fn port(&self) -> u16 {
        self.port
    }

    pub fn protocol(&self) -> Protocol {
        self.protocol
    }

    pub fn hold(&self, key: Option<Key>) {
        self.buttons.store(key.map_or(0, ethlcd::button), Relaxed);
    }

    /// Hands over the statements that have been played since the last call.
    pub fn take_played(&mut self) -> Vec<Played> {
        std::mem::take(&mut self.played)
    }

    /// Returns the reply, if the line read something.
    fn serve(&mut self, ask: Ask, rig: &mut Rig) -> Result<Option<String>> {
        let Ask::Statement(statement) = ask else {
            let json = serde_json::to_string(&Summary::of(rig)).map_err(|error| error.to_string())?;
            return Ok(Some(json));
        };
        play_statement(&statement, rig)?;
        let reply = answer(&statement, rig);
        self.played.push(Played {
            gap: std::mem::take(&mut self.gap),
            statement,
        });
        reply
    }
}

impl Source for Server {
    /// Plays one line. A line that fails is the client's to hear about.
    fn poll(&mut self, rig: &mut Rig) -> Result<Status> {
        // A client that reads before each write would otherwise get one answer for each frame of the window.
        let patience = self
            .answered_at
            .map_or(Duration::ZERO, |at| NEXT_LINE_WAIT.saturating_sub(at.elapsed()));
        let Ok(request) = self.requests.recv_timeout(patience) else {
            return Ok(Status::Waiting);
        };
        // A client's real sleeps count, unless it has taken charge of time.
        if rig.pace() == Pace::Auto {
            rig.wait(request.gap);
            self.gap += request.gap.into();
        }
        rig.take_output();
        rig.set_line(Some(request.line));
        let reply = request.ask.and_then(|ask| self.serve(ask, rig));
        rig.set_line(None);
        if reply != Ok(None) {
            self.answered_at = Some(Instant::now());
        }
        match reply {
            Ok(None) => {}
            Ok(Some(reply)) => request.client.reply(format!("ok {reply}")),
            Err(error) => request.client.reply(format!("error {}", error.at_line(request.line))),
        }
        Ok(Status::Ready)
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.stopped.store(true, Relaxed);
        // The listening thread only notices when a connection wakes it. Waiting for it frees the port for a restart.
        if TcpStream::connect_timeout(&(Ipv4Addr::LOCALHOST, self.port).into(), Duration::from_millis(200)).is_ok() {
            self.listener.take().map(std::thread::JoinHandle::join);
        }
    }
}

/// With `buttons`, the clients are LCDd.
fn accept(
    listener: &TcpListener,
    buttons: Option<&Arc<AtomicU8>>,
    stopped: &AtomicBool,
    requests: &SyncSender<Request>,
    wake: &Waker,
) {
    let mut clients: Vec<Weak<Client>> = Vec::new();
    for socket in listener.incoming().take_while(|_| !stopped.load(Relaxed)).flatten() {
        clients.retain(|client| client.strong_count() > 0);
        let Some(mut writer) = socket.try_clone().ok().filter(|_| clients.len() < CLIENT_LIMIT) else {
            continue;
        };
        _ = socket.set_nodelay(true);
        _ = socket.set_write_timeout(Some(WRITE_TIMEOUT));
        let (replies, outgoing) = sync_channel::<String>(REPLY_QUEUE);
        let client = Arc::new(Client { socket, replies });
        clients.push(Arc::downgrade(&client));
        let requests = requests.clone();
        let wake = wake.clone();
        _ = std::thread::Builder::new().spawn(move || {
            _ = outgoing
                .iter()
                .try_for_each(|line| writer.write_all((line + "\n").as_bytes()));
            _ = writer.shutdown(Shutdown::Both);
        });
        let buttons = buttons.cloned();
        _ = std::thread::Builder::new().spawn(move || match buttons {
            Some(buttons) => read_lcdproc(&client, &buttons, &requests, &*wake),
            None => read_requests(&client, &requests, &*wake),
        });
    }
    for client in clients.iter().filter_map(Weak::upgrade) {
        _ = client.socket.shutdown(Shutdown::Both);
    }
}

fn read_lcdproc(client: &Arc<Client>, buttons: &AtomicU8, requests: &SyncSender<Request>, wake: &dyn Fn()) {
    let mut before = Instant::now();
    let mut line = 0;
    let mut light = None;
    ethlcd::serve(&client.socket, buttons, |event| {
        // LCDd sets the backlight with every frame, and the window should rest while nothing changes.
        if let Event::Backlight(on) = event
            && light.replace(on) == Some(on)
        {
            return Some(());
        }
        line += 1;
        let gap = std::mem::replace(&mut before, Instant::now()).elapsed();
        let ask = Ok(Ask::Statement(Statement::Event(event)));
        requests
            .send(Request {
                ask,
                line,
                gap,
                client: client.clone(),
            })
            .ok()?;
        wake();
        Some(())
    });
}

/// A web page can make a browser send a request here, with statements in its body.
fn is_http(first_line: &[u8]) -> bool {
    const METHODS: [&str; 10] = [
        "GET ", "POST ", "PUT ", "HEAD ", "DELETE ", "OPTIONS ", "PATCH ", "CONNECT ", "TRACE ", "PRI ",
    ];
    const TLS_HANDSHAKE: u8 = 0x16;
    let version = first_line
        .trim_ascii_end()
        .rsplit(|&byte| byte == b' ')
        .next()
        .unwrap_or_default();
    METHODS.iter().any(|method| first_line.starts_with(method.as_bytes()))
        || version.starts_with(b"HTTP/")
        || first_line.first() == Some(&TLS_HANDSHAKE)
}

fn read_requests(client: &Arc<Client>, requests: &SyncSender<Request>, wake: &dyn Fn()) {
    let mut reader = BufReader::new(&client.socket);
    let mut bytes = Vec::new();
    let mut before = Instant::now();
    for line in 1.. {
        bytes.clear();
        let length = reader
            .by_ref()
            .take(LINE_LIMIT as u64 + 1)
            .read_until(b'\n', &mut bytes)
            .unwrap_or(0);
        if length == 0 || (line == 1 && is_http(&bytes)) {
            return;
        }
        if length > LINE_LIMIT {
            client.reply(format!(
                "error line {line}: longer than the limit of {LINE_LIMIT} bytes"
            ));
            return;
        }
        let gap = std::mem::replace(&mut before, Instant::now()).elapsed();
        let Some(ask) = parse_ask(&bytes).transpose() else {
            continue;
        };
        if requests
            .send(Request {
                ask,
                line,
                gap,
                client: client.clone(),
            })
            .is_err()
        {
            return;
        }
        wake();
    }
}

fn parse_ask(bytes: &[u8]) -> Result<Option<Ask>> {
    let Ok(text) = std::str::from_utf8(bytes) else {
        fail!("the line is not UTF-8")
    };
    let text = text.trim_start_matches('\u{FEFF}').trim_end();
    if parse::keyword(text).0 == "screen" {
        return Ok(Some(Ask::Screen));
    }
    match parse::statement(text)? {
        Some(Statement::Event(event)) if repeats(&event) > REPEAT_LIMIT => {
            fail!("on the live link a count is at most {REPEAT_LIMIT}")
        }
        statement => Ok(statement.map(Ask::Statement)),
    }
}

/// Prepares a new rig for a client.
pub fn make_ready(rig: &mut Rig) {
    rig.keep_history(HISTORY_LIMIT);
    rig.advance(POWER_ON_WAIT);
}

/// Plays a statement on a rig that is in use. `module` and `rom` swap in a new one.
pub fn play_statement(statement: &Statement, rig: &mut Rig) -> Result<()> {
    let module = match statement {
        Statement::Event(event) => return rig.apply(event),
        Statement::Module(module) => module.clone(),
        Statement::Rom(rom) => rig.module().clone().with_rom(*rom)?,
    };
    let pace = rig.pace();
    *rig = Rig::new(module);
    make_ready(rig);
    rig.set_pace(pace);
    Ok(())
}

fn answer(statement: &Statement, rig: &mut Rig) -> Result<Option<String>> {
    let output = rig.take_output();
    let numbers: Vec<_> = output
        .afe_reads
        .iter()
        .chain(&output.afe_codes)
        .map(u16::to_string)
        .collect();
    let reply = hex_bytes(output.reads) + &numbers.join(" ");
    match statement {
        Statement::Event(Event::I2cRead { address, .. }) if reply.is_empty() => {
            fail!("nothing answers at I2C address {address:02X}")
        }
        _ => Ok(Some(reply).filter(|reply| !reply.is_empty())),
    }
}
