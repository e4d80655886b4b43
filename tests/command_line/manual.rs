//! The examples in `docs/command-line.md`.

use std::process::Command;

use crate::sandbox::{INDEXEL, Sandbox};

fn example(opening: &str) -> &'static str {
    let mut blocks = include_str!("../../docs/command-line.md").split("```");
    blocks.find(|block| block.starts_with(opening)).unwrap().split_once('\n').unwrap().1
}

#[test]
fn the_commands_run() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("map.png");
    sandbox.add_image("images/a.png");
    sandbox.write("notes.txt", "words");
    let script = format!("indexel() {{ \"$0\" \"$@\"; }}\n{}", example("sh\nindexel"));
    sandbox.finish(Command::new("sh").args(["-ec", &script, INDEXEL])).succeeds();
    assert_eq!(sandbox.image("copy.png"), image);
    assert!(["map.ixl", "packed/a.ixl", "notes.txt.ixl"].iter().all(|name| sandbox.path(name).exists()));
}

#[test]
fn the_job_file_runs() {
    let sandbox = Sandbox::new();
    sandbox.add_image("map.png");
    sandbox.write("old scans/page 1.raw", vec![0; 640 * 480]);
    sandbox.write("jobs.txt", example("text"));
    assert_eq!(sandbox.run("compare --jobs jobs.txt").succeeds().out.lines().count(), 4);
}
