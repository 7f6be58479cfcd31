//! Where `-o` writes: through devices, pipes and links, and over files.
#![cfg(unix)]

use std::fs;
use std::os::unix::fs::{MetadataExt, chown};
use std::os::unix::process::CommandExt;
use std::process::{Command, Output};

use super::support::*;

/// The user `nobody`.
const OTHER_USER: u32 = 65534;

/// A folder that holds `in.csv`, and a shell in which `cluster` clusters that.
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("in.csv"), IRIS).unwrap();
        Self(folder)
    }

    fn shell(&self, program: &str, script: &str) -> Command {
        let cluster = r#"cluster() { "$0" cluster in.csv -k 3 --method sc "$@"; }"#;
        let mut shell = Command::new("sh");
        shell.args(["-ec", &format!("{cluster}\n{script}"), program]).current_dir(&self.0);
        shell
    }

    fn run(&self, script: &str) -> Output {
        self.shell(env!("CARGO_BIN_EXE_varsmooth"), script).output().unwrap()
    }

    /// Runs as a user whom permissions bind, which root is not.
    fn run_bound(&self, script: &str) -> Output {
        if !self.is_roots() {
            return self.run(script);
        }
        // The build folder may be closed to other users.
        self.succeed(r#"cp "$0" varsmooth; chmod a+rx varsmooth; chmod a+r in.csv; chmod 777 ."#);
        self.shell("./varsmooth", script).uid(OTHER_USER).gid(OTHER_USER).output().unwrap()
    }

    fn is_roots(&self) -> bool {
        self.metadata(".").uid() == 0
    }

    #[track_caller]
    fn succeed(&self, script: &str) -> String {
        stdout(self.run(script))
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn metadata(&self, name: &str) -> fs::Metadata {
        fs::symlink_metadata(self.0.path().join(name)).unwrap()
    }
}

#[track_caller]
fn stdout(output: Output) -> String {
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn expected() -> String {
    Folder::new().succeed("cluster")
}

#[test]
fn a_log_that_the_shell_opened_keeps_its_lines() {
    let (folder, rows) = (Folder::new(), expected());
    folder.succeed("ln -s /dev/stdout link");
    for to in ["/dev/stdout >>log", "/dev/fd/1 >>log", "link >>log", "/dev/fd/5 5>>log"] {
        folder.succeed(&format!("echo before >log; cluster -o {to}"));
        assert_eq!(folder.text("log"), format!("before\n{rows}"), "{to}");
    }
    folder.succeed("{ echo before; cluster -o /dev/stdout; echo after; } >log");
    assert_eq!(folder.text("log"), format!("before\n{rows}after\n"));
    folder.succeed("cluster -o /dev/stderr 2>log");
    assert!(folder.text("log").starts_with("This data ") && folder.text("log").ends_with(&rows));
}

#[test]
fn a_named_pipe_is_opened_only_after_the_input_is_read() {
    let script = r#"mkfifo in out; "$0" cluster in -k 3 --method sc -o out &
                    cat in.csv >in; cat out; wait $!; test -p out"#;
    assert_eq!(Folder::new().succeed(script), expected());
}

#[test]
fn a_link_stays_and_its_target_is_written_even_if_new() {
    let folder = Folder::new();
    folder.succeed("mkdir sub; echo old >old; ln -s old to-old; ln -s new sub/to-new");
    folder.succeed("ln -s sub/to-new chain; cluster -o to-old; cluster -o chain");
    assert_eq!([folder.text("old"), folder.text("sub/new")], [expected(), expected()]);
    assert!(
        ["to-old", "chain", "sub/to-new"].iter().all(|name| folder.metadata(name).is_symlink())
    );
}

#[test]
fn a_file_keeps_its_owner_and_its_permissions() {
    let folder = Folder::new();
    folder.succeed("echo old >out; chmod 640 out");
    if folder.is_roots() {
        chown(folder.0.path().join("out"), Some(OTHER_USER), Some(OTHER_USER)).unwrap();
    }
    let state = |file: fs::Metadata| (file.uid(), file.gid(), file.mode());
    let before = state(folder.metadata("out"));
    folder.succeed("cluster -o out");
    assert_eq!((state(folder.metadata("out")), folder.text("out")), (before, expected()));
}

#[test]
fn a_file_that_no_new_one_can_stand_in_for_is_written_over() {
    let (folder, rows) = (Folder::new(), expected());
    folder.succeed("cat in.csv in.csv >long; ln long twin; cluster -o long");
    assert_eq!(folder.text("twin"), rows);

    folder.succeed("echo old >shared; chmod 666 shared");
    stdout(folder.run_bound("cluster -o shared"));
    assert_eq!(folder.text("shared"), rows);
    assert_eq!(folder.metadata("shared").uid(), folder.metadata("in.csv").uid());

    let script =
        "mkdir shut; echo old >shut/out; chmod 555 shut; cluster -o shut/out; chmod 755 shut";
    stdout(folder.run_bound(script));
    assert_eq!(folder.text("shut/out"), rows);
}

#[test]
fn a_write_that_runs_out_of_space_leaves_the_old_contents() {
    let folder = Folder::new();
    folder.succeed("echo old >single; echo old >linked; ln linked twin");
    for name in ["single", "linked"] {
        let output = folder.run(&format!("trap '' XFSZ; ulimit -f 1; cluster -o {name}"));
        assert_fails(&output, 1, "too large");
        assert_eq!(folder.text(name), "old\n");
    }
    assert_eq!(folder.succeed("ls -A"), "in.csv\nlinked\nsingle\ntwin\n");
}

#[test]
fn what_may_not_be_written_is_refused_before_the_solve() {
    let folder = Folder::new();
    // Others may write the first, so it does not count as read-only.
    let denied = folder.run_bound("echo old >out; chmod 466 out; cluster -o out");
    assert_refused(&denied, 1, "may not be written: permission denied; choose another name");
    assert_refused(&folder.run("chmod 444 out; cluster -o out"), 1, "read-only");
    assert_eq!(folder.text("out"), "old\n");
    assert_refused(&folder.run_bound("mkfifo -m 444 pipe; cluster -o pipe"), 1, "denied");
}

#[test]
fn a_name_that_cannot_be_written_is_refused_before_the_solve() {
    let folder = Folder::new();
    folder.succeed("ln -s absent/out astray; ln -s loop loop; ln -s new/ slash; ln in.csv twin");
    for (name, status, message) in [
        ("new/", 2, "folder"),
        ("new/.", 2, "folder"),
        ("in.csv/", 2, "folder"),
        ("slash", 2, "folder"),
        (".", 2, "folder"),
        ("absent/out", 1, "cannot write in its folder"),
        ("astray", 1, "cannot write in its folder"),
        ("in.csv/out", 1, "choose another name"),
        ("loop", 1, "symbolic links"),
        (&"x".repeat(300), 1, "too long"),
        ("/dev/fd/77", 1, "choose another name"),
        ("twin", 2, "would replace the input"),
    ] {
        assert_refused(&folder.run(&format!("cluster -o {name}")), status, message);
    }
    assert_eq!(folder.succeed("ls -A"), "astray\nin.csv\nloop\nslash\ntwin\n");
}

#[test]
fn standard_input_is_not_replaced_either() {
    let folder = Folder::new();
    let output = folder.run(r#""$0" cluster - -k 3 -o in.csv < in.csv"#);
    assert_refused(&output, 2, "would replace the input");
    assert_eq!(folder.succeed("cat in.csv"), IRIS);
}

#[test]
fn a_write_that_a_signal_interrupts_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new();
    // The system sends a signal once a file grows past the limit.
    for name in ["old.csv", "new.csv"] {
        let output = folder.run(&format!("echo old > old.csv; ulimit -f 1; cluster -o {name}"));
        assert_fails(&output, 1, "too large");
        assert_eq!(folder.succeed("ls -A; cat old.csv"), "in.csv\nold.csv\nold\n");
    }
}
