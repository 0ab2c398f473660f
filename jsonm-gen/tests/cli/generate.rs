//! The main command.

use std::fs;

use crate::Sandbox;

fn project() -> Sandbox {
    Sandbox::new(&[
        ("patterns/user.jsonm", "import \"../common.defs\";\n{ \"id\": Id }"),
        ("common.defs", "def Id = int;"),
    ])
}

#[test]
fn standard_output_gets_the_code_and_nothing_else() {
    let sandbox = project();
    assert_eq!(sandbox.run(&["patterns", "-o", "out.rs"]).success(), "");
    assert_eq!(sandbox.run(&["patterns"]).success(), sandbox.read("out.rs"));
    assert_eq!(sandbox.run(&["patterns/user.jsonm", "-o", "-"]).success(), sandbox.read("out.rs"));
}

#[test]
fn check_finds_each_stale_file_and_writes_nothing() {
    let sandbox = project();
    let write = ["patterns", "-o", "out.rs", "--c-header", "out.h"];
    let check = [&write[..], &["--check"]].concat();
    sandbox.run(&check).assert(1, &["`out.rs` is missing", "`out.h` is missing"]);
    sandbox.run(&write).success();
    sandbox.run(&check).success();

    let crlf = sandbox.read("out.rs").replace('\n', "\r\n");
    sandbox.write("out.rs", &crlf);
    sandbox.run(&check).success();

    sandbox.write("patterns/new.jsonm", "null");
    sandbox.run(&check).assert(1, &["`out.rs` is stale", "`out.h` is stale"]);
    assert_eq!(sandbox.read("out.rs"), crlf);
}

#[test]
fn a_faulty_pattern_leaves_the_old_output() {
    let sandbox = project();
    sandbox.write("out.rs", "old");
    sandbox.write("patterns/bad.jsonm", "{\n  \"a\": strng }");
    sandbox.run(&["patterns", "-o", "out.rs"]).assert(2, &["bad.jsonm:2:8", "`string`"]);
    sandbox.run(&["patterns", "-o", "out.rs", "--check"]).assert(2, &["bad.jsonm:2:8"]);
    assert_eq!(sandbox.read("out.rs"), "old");
}

#[test]
fn an_input_is_never_overwritten() {
    let sandbox = project();
    sandbox.write("first.jsonm", "1");
    let mut targets =
        vec!["patterns/../patterns/user.jsonm", "common.defs", "first.jsonm", "hard.rs"];
    fs::hard_link(sandbox.path("common.defs"), sandbox.path("hard.rs")).unwrap();
    #[cfg(unix)]
    for (name, target) in [("soft.rs", "common.defs"), ("other.rs", "first.jsonm")] {
        std::os::unix::fs::symlink(target, sandbox.path(name)).unwrap();
        targets.push(name);
    }
    for target in targets {
        let before = sandbox.read(target);
        sandbox.run(&["patterns", "-o", target]).assert(2, &["will not write"]);
        sandbox.run(&["patterns", "--c-header", target]).assert(2, &["will not write"]);
        assert_eq!(sandbox.read(target), before);
    }
    sandbox.run(&["patterns", "-o", "x", "--c-header", "./x"]).assert(2, &["both"]);
    sandbox.run(&["patterns", "-o", "patterns"]).assert(2, &["is a folder"]);
    sandbox.run(&["patterns", "-o", "no/such.rs"]).assert(2, &["cannot write `no/such.rs`"]);
}

#[cfg(unix)]
#[test]
fn the_output_is_replaced_in_one_step_behind_its_link_and_keeps_its_mode() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let sandbox = project();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().permissions().mode() & 0o777;
    sandbox.write("src/real.rs", "old");
    fs::set_permissions(sandbox.path("src/real.rs"), PermissionsExt::from_mode(0o640)).unwrap();
    symlink("src/real.rs", sandbox.path("out.rs")).unwrap();
    let reader = fs::File::open(sandbox.path("out.rs")).unwrap();

    sandbox.run(&["patterns", "-o", "out.rs", "--c-header", "new.h"]).success();
    assert_eq!(std::io::read_to_string(reader).unwrap(), "old");
    assert!(sandbox.path("out.rs").is_symlink() && sandbox.read("src/real.rs").contains("user"));
    assert_eq!((mode("src/real.rs"), mode("new.h")), (0o640, mode("common.defs")));
    assert_eq!(fs::read_dir(sandbox.path("src")).unwrap().count(), 1);
}

#[test]
fn a_folder_named_fmt_or_edit_is_still_compiled() {
    for name in ["fmt", "edit"] {
        let sandbox = Sandbox::new(&[(&format!("{name}/a.jsonm"), "int"), ("b.jsonm", "[  1 ]")]);
        let code = sandbox.run(&[&format!("./{name}")]).success();
        assert_eq!(sandbox.run(&[name]).success(), code);
        sandbox.run(&[name, "-o", "out.rs"]).success();
        assert_eq!(sandbox.read("out.rs"), code);
        sandbox.run(&[name, "--check", "-o", "out.rs"]).success();
        sandbox.run(&[name, "b.jsonm"]).assert(0, &["pub mod a", "pub mod b"]);
        assert_eq!(sandbox.read("b.jsonm"), "[  1 ]");
    }
}
