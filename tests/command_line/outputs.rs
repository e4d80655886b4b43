//! Who may read an output, and outputs that are links or open files.

use std::fs;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::process::Command;

use crate::sandbox::{INDEXEL, Run, Sandbox};

fn shell(sandbox: &Sandbox, arguments: &str) -> Run {
    sandbox.finish(Command::new("sh").args(["-c", &format!("umask 022 && exec \"$0\" {arguments}"), INDEXEL]))
}

#[test]
fn an_output_is_no_more_readable_than_its_input_or_what_it_replaces() {
    let sandbox = Sandbox::new();
    let set = |name, mode| fs::set_permissions(sandbox.path(name), fs::Permissions::from_mode(mode)).unwrap();
    let mode = |name| fs::metadata(sandbox.path(name)).unwrap().mode() & 0o777;
    sandbox.add_image("a.png");
    for (input, expected) in [(0o777, 0o644), (0o444, 0o644), (0o640, 0o640), (0o600, 0o600)] {
        set("a.png", input);
        shell(&sandbox, "encode a.png --force").succeeds();
        assert_eq!(mode("a.ixl"), expected);
    }
    shell(&sandbox, "decode - -o b.png < a.ixl").succeeds();
    set("a.png", 0o644);
    shell(&sandbox, "encode a.png --force").succeeds();
    assert_eq!([mode("b.png"), mode("a.ixl")], [0o600; 2]);

    // Only root is sure to be able to give the file to another group.
    if chown(sandbox.path("a.png"), None, Some(4321)).is_ok() {
        set("a.png", 0o640);
        shell(&sandbox, "encode a.png -o c.ixl").succeeds();
        assert_eq!((mode("c.ixl"), fs::metadata(sandbox.path("c.ixl")).unwrap().gid()), (0o640, 4321));
    }
}

#[test]
fn force_writes_through_a_link() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("a.png");
    sandbox.write("store/old.ixl", "the earlier result");
    for target in ["old", "new"] {
        let link = format!("links/{target}.ixl");
        fs::create_dir_all(sandbox.path("links")).unwrap();
        symlink(format!("../store/{target}.ixl"), sandbox.path(&link)).unwrap();
        sandbox.run(&format!("encode a.png -o {link}")).ends(1, "already exists");
        sandbox.run(&format!("encode a.png -o {link} --force")).succeeds();
        assert!(sandbox.path(&link).is_symlink());
        assert_eq!(indexel::decode(&sandbox.read(&format!("store/{target}.ixl"))).unwrap(), image);
    }
}

#[test]
fn an_open_descriptor_is_written_to() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("a.png");
    shell(&sandbox, "encode a.png -o /dev/fd/3 3> out").succeeds();
    let ixl = sandbox.read("out");
    assert_eq!(indexel::decode(&ixl).unwrap(), image);
    shell(&sandbox, "encode a.png --force -o /dev/fd/3 3>> out").succeeds();
    assert_eq!(sandbox.read("out"), ixl.repeat(2));
    assert_eq!(shell(&sandbox, "encode a.png -o /dev/fd/3 3>&1").succeeds().bytes, ixl);
}

#[test]
fn a_flaw_is_a_warning_even_when_quiet_and_a_refusal_when_strict() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("whole.png");
    let file = sandbox.read("whole.png");
    sandbox.write("flawed.png", &file[..file.len() - 12]);
    sandbox.run("encode --strict flawed.png whole.png").ends(1, "its end is not marked");
    assert_eq!(sandbox.files(), ["flawed.png", "whole.ixl", "whole.png"]);
    sandbox.run("encode --quiet flawed.png").ends(0, "its end is not marked");
    sandbox.run("decode flawed.ixl -o back.tiff").succeeds();
    assert!(sandbox.image("back.tiff").colours().eq(image.colours()));
}
