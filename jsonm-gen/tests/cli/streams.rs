//! Long and live input, closed pipes and terminals.

use std::{
    fs::File,
    io::{BufRead, BufReader, Write},
    process::{Child, ChildStdin},
};

use crate::Sandbox;

const MATCH_LINES: [&str; 5] = ["match", "-e", "string", "--lines", "--json"];

/// A running command that answers each line with a line.
struct Live {
    child: Child,
    stdin: ChildStdin,
    stdout: Box<dyn BufRead>,
}

impl Live {
    fn new(mut child: Child) -> Self {
        let stdout = Box::new(BufReader::new(child.stdout.take().unwrap()));
        Self { stdin: child.stdin.take().unwrap(), stdout, child }
    }

    fn ask(&mut self, line: &str) -> String {
        self.stdin.write_all(format!("{line}\n").as_bytes()).unwrap();
        let mut answer = String::new();
        self.stdout.read_line(&mut answer).unwrap();
        answer
    }

    /// What it wrote to standard error, once it has ended well.
    fn finish(self) -> Vec<u8> {
        drop(self.stdin);
        let output = self.child.wait_with_output().unwrap();
        assert!(output.status.success());
        output.stderr
    }
}

#[test]
fn a_line_is_answered_before_the_next_arrives() {
    let mut live = Live::new(Sandbox::new(&[]).command(&MATCH_LINES).spawn().unwrap());
    assert!(live.ask("\"\"").contains(r#""line":1,"match":true"#));
    assert!(live.ask("\"b\"").contains(r#""line":2,"match":true"#));
    live.finish();
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let sandbox = Sandbox::new(&[("all.jsonl", &"[1]\n".repeat(1000)), ("a.jsonm", "int")]);
    for (args, status) in [
        (&["match", "-e", "*", "all.jsonl", "--json"][..], 0),
        (&["match", "a.jsonm", "all.jsonl"], 1),
        (&["select", "-e", "*", "--dialect", "jsonselect", "all.jsonl"], 0),
        (&["infer", "all.jsonl"], 0),
        (&["completions", "bash"], 0),
        (&["a.jsonm"], 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let output = sandbox.command(args).stdout(writer).output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(status), &b""[..]), "{args:?}");
    }
}

#[test]
fn a_file_that_takes_the_output_is_not_read() {
    let sandbox = Sandbox::new(&[("a.jsonl", "1\n")]);
    let open = || File::options().read(true).append(true).open(sandbox.path("a.jsonl")).unwrap();
    for input in ["a.jsonl", "-"] {
        let mut command = sandbox.command(&["match", "-e", "int", input]);
        let output = command.stdin(open()).stdout(open()).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(String::from_utf8_lossy(&output.stderr).contains("goes to the same file"));
        assert_eq!(sandbox.read("a.jsonl"), "1\n");
    }
}

#[cfg(target_os = "linux")]
mod linux {
    use std::{fs, io::Read, thread, time::Duration};

    use rustix::pty::{self, OpenptFlags};

    use super::*;

    /// The screen of a new terminal, and the end that a program writes to.
    fn terminal() -> (fs::File, fs::File) {
        let flags = OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC;
        let screen = pty::openpt(flags).unwrap();
        pty::unlockpt(&screen).unwrap();
        let program = pty::ioctl_tiocgptpeer(&screen, flags).unwrap();
        (screen.into(), program.into())
    }

    fn shown(mut screen: fs::File) -> String {
        let mut bytes = Vec::new();
        // A terminal that no program holds ends with an error.
        let _ = screen.read_to_end(&mut bytes);
        String::from_utf8(bytes).unwrap()
    }

    #[test]
    fn memory_does_not_grow_with_the_number_of_lines() {
        let mut live = Live::new(Sandbox::new(&[]).command(&MATCH_LINES).spawn().unwrap());
        let line = format!("\"{}\"", "x".repeat(8000));
        let [early_kib, late_kib] = [50, 2000].map(|lines| {
            (0..lines).for_each(|_| assert!(live.ask(&line).contains("true")));
            let status = fs::read_to_string(format!("/proc/{}/status", live.child.id())).unwrap();
            let mut words = status.split_whitespace().skip_while(|word| *word != "VmRSS:");
            words.nth(1).unwrap().parse::<usize>().unwrap()
        });
        assert!(late_kib < early_kib + 4096, "{early_kib} KiB grew to {late_kib} KiB");
        live.finish();
    }

    #[test]
    fn only_a_terminal_is_shown_progress_and_it_is_wiped_at_the_end() {
        let sandbox = Sandbox::new(&[]);
        let (screen, stderr) = terminal();
        let watched = sandbox.command(&MATCH_LINES).stderr(stderr).spawn().unwrap();
        let mut both = [watched, sandbox.command(&MATCH_LINES).spawn().unwrap()].map(Live::new);
        for pause in [1100, 0] {
            both.iter_mut().for_each(|live| drop(live.ask("\"a\"")));
            thread::sleep(Duration::from_millis(pause));
        }
        assert_eq!(both.map(Live::finish), [b"", b""]);
        let shown = shown(screen);
        assert!(shown.contains("documents read: ") && shown.ends_with("   \r"), "{shown:?}");
    }

    #[test]
    fn a_terminal_gets_selected_strings_with_escapes() {
        let sandbox = Sandbox::new(&[("a.json", "[\"\u{9b}2J\"]")]);
        let (screen, stdout) = terminal();
        let args = ["select", "-e", "string", "--dialect", "jsonselect", "a.json"];
        assert!(sandbox.command(&args).stdout(stdout).status().unwrap().success());
        assert_eq!(shown(screen).trim_end(), r#""\u009b2J""#);
    }

    #[test]
    fn a_full_disk_is_an_error() {
        let full = fs::File::options().write(true).open("/dev/full").unwrap();
        let output = Sandbox::new(&[]).command(&["completions", "zsh"]).stdout(full).output();
        assert_eq!(output.unwrap().status.code(), Some(2));
    }
}
