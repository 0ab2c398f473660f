//! Runs the command line as a user would.

mod check;
mod edit;
mod fmt;
mod generate;
mod infer;
mod saved_files;
mod schemas;
mod select;
mod streams;

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
    thread,
};

use tempfile::TempDir;

/// A folder of its own, in which the command runs.
struct Sandbox(TempDir);

#[derive(Debug, PartialEq)]
struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Sandbox {
    fn new(files: &[(&str, &str)]) -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_jsonm-gen"));
        command.current_dir(&self.0).args(args);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, args: &[&str]) -> Run {
        feed(self.command(args), "")
    }
}

/// Runs a command that needs no files.
fn pipe(input: impl AsRef<[u8]>, args: &[&str]) -> Run {
    feed(Sandbox::new(&[]).command(args), input)
}

fn feed(mut command: Command, input: impl AsRef<[u8]>) -> Run {
    let mut child = command.spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    // The command may end without reading it all.
    thread::spawn(move || stdin.write_all(&input));
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap(), out, err }
}

impl Run {
    /// The output of a run that must have gone well.
    #[track_caller]
    fn success(self) -> String {
        assert_eq!((self.status, &*self.err), (0, ""), "{}", self.out);
        self.out
    }

    #[track_caller]
    fn assert(&self, status: i32, phrases: &[&str]) {
        let all = format!("{}{}", self.out, self.err);
        assert_eq!(self.status, status, "{all}");
        for phrase in phrases {
            assert!(all.contains(phrase), "no `{phrase}` in:\n{all}");
        }
    }
}

#[test]
fn help_has_examples_and_completions_name_the_options() {
    for command in [&[][..], &["match"], &["select"], &["infer"], &["schema"], &["completions"]] {
        pipe("", &[command, &["--help"]].concat()).assert(0, &["Example"]);
    }
    for shell in ["bash", "zsh", "fish", "powershell"] {
        pipe("", &["completions", shell]).assert(0, &["c-header", "pointers"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn bash_completes_the_options_of_a_subcommand() {
    let script = pipe("", &["completions", "bash"]).success();
    let press_tab = r#"
        COMP_WORDS=(jsonm-gen select --poi) COMP_CWORD=2
        [[ $(complete -p jsonm-gen) =~ -F\ ([^ ]+) ]]
        "${BASH_REMATCH[1]}" jsonm-gen --poi select
        echo "${COMPREPLY[@]}""#;
    let output = Command::new("bash").arg("-c").arg(script + press_tab).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stdout), "--pointers\n", "{output:?}");
}

#[test]
fn bad_usage_exits_with_2_and_says_what_to_do() {
    let sandbox = Sandbox::new(&[("defs.jsonm", "def A = int;"), ("a.jsonmatch", "a")]);
    for (args, phrase) in [
        (&[][..], "Usage"),
        (&["defs.jsonm", "--check"], "--output"),
        (&["defs.jsonm", "--check", "-o", "-"], "needs a file"),
        (&["match"], "<FILE>"),
        (&["match", "data.jsonl"], "comes first"),
        (&["match", "defs.jsonm", "--only", "A"], "part of a schema"),
        (&["defs.jsonm", "--only", "A"], "is called `A`"),
        (&["--schema", "defs.jsonm"], "not a schema"),
        (&["defs.jsonm", "--replace", "A"], "`=`"),
        (&["defs.jsonm", "--replace", "A=u8>"], "not a Rust type"),
        (&["defs.jsonm", "--replace", "A=u8", "--replace", "A=i8"], "two types"),
        (&["defs.jsonm", "--derive", "Eq)] struct"], "not the path"),
        (&["defs.jsonm", "--format-type", "uuuid=Id"], "did you mean `uuid`"),
        (&["defs.jsonm", "--draft", "5"], "2019-09"),
        (&["defs.jsonm", "--memory-ratio", "0"], "at least 1"),
        (&["match", "missing.jsonm"], "cannot read `missing.jsonm`"),
        (&["match", "defs.jsonm"], "no pattern"),
        (&["match", "a.jsonmatch"], "jsonm-gen select"),
        (&["match", "-e", "strng"], "did you mean `string`"),
        (&["match", "-e", "1", "--dialect", "xml"], "rejson"),
        (&["select", "defs.jsonm"], "jsonm-gen match"),
        (&["select", "-e", "a"], "--dialect"),
        (&["schema", "defs.jsonm", "-e", "1"], "one pattern"),
    ] {
        sandbox.run(args).assert(2, &[phrase]);
    }
}
