//! The live link, with clients of our own on the loopback interface.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::sync::mpsc::{Receiver, channel};

use lcdsim::internal::Launch;

use crate::user::User;

fn listening() -> (User, u16) {
    let user = User::start(Launch::listening(0), None);
    let port = user.value_of("Port").parse().unwrap();
    (user, port)
}

/// Sends `text`. The replies end with `None` when the connection closes.
fn client(port: u16, text: &str) -> Receiver<Option<String>> {
    let mut socket = TcpStream::connect(("127.0.0.1", port)).unwrap();
    socket.write_all(text.as_bytes()).unwrap();
    let (sender, replies) = channel();
    std::thread::spawn(move || {
        BufReader::new(socket)
            .lines()
            .map_while(Result::ok)
            .map(Some)
            .chain([None])
            .try_for_each(|reply| sender.send(reply))
    });
    replies
}

fn next_reply(user: &mut User, replies: &Receiver<Option<String>>) -> Option<String> {
    let reply = std::cell::OnceCell::new();
    user.wait_until(|_| replies.try_recv().is_ok_and(|line| reply.set(line).is_ok()));
    reply.into_inner().unwrap()
}

#[test]
fn statements_draw_and_only_reads_and_errors_are_answered() {
    let (mut user, port) = listening();
    let replies = client(
        port,
        "module hd44780-8x2\r\ncmd 38 0C\ntext \"live\"\nnonsense\ncmd 80\nread data 2\nafe read clamp\nmodule own.ron\nscreen\n",
    );
    let mut next = || next_reply(&mut user, &replies).unwrap();
    assert!(next().starts_with("error line 4: unknown statement `nonsense`"));
    assert_eq!([next(), next()], ["ok 6C 69", "ok 128"]);
    assert!(
        next().starts_with("error line 8: unknown module"),
        "no statement reads a file"
    );
    assert!(next().contains(r#""text":["live    ","        "]"#));
    assert_eq!(user.lines(), ["live", ""]);
    user.choose_module("HD44780 20x4");
    assert_eq!(
        user.lines(),
        ["live", "", "", ""],
        "the traffic is played again on the other module"
    );
}

#[test]
fn an_http_request_and_an_endless_line_are_dropped() {
    let (mut user, port) = listening();
    assert_eq!(
        next_reply(
            &mut user,
            &client(port, "POST / HTTP/1.1\r\n\r\ncmd 38 0C\ntext \"web\"\n")
        ),
        None
    );
    let replies = client(port, &"#".repeat(4097));
    assert!(next_reply(&mut user, &replies).unwrap().contains("limit of 4096 bytes"));
    assert_eq!((next_reply(&mut user, &replies), user.lines()[0].as_str()), (None, ""));
}

#[test]
fn a_silent_client_does_not_hold_up_another_and_the_switch_closes_both() {
    let (mut user, port) = listening();
    let (silent, talking) = (client(port, "text \"never fini"), client(port, "read status\n"));
    assert_eq!(next_reply(&mut user, &talking).unwrap(), "ok 00");
    user.click("Listen for a program");
    assert_eq!(
        [next_reply(&mut user, &silent), next_reply(&mut user, &talking)],
        [None, None]
    );
}
