//! Many files at once, and what is never overwritten.

use crate::sandbox::Sandbox;

#[test]
fn a_folder_keeps_its_shape_and_a_bad_file_fails_alone() {
    let sandbox = Sandbox::new();
    let images = ["in/a.png", "in/deep/a.png", "in/no-extension"].map(|name| sandbox.add_image(name));
    sandbox.add_image("in/.hidden/a.png");
    sandbox.write("in/bad.png", "ruined");
    sandbox.write("in/readme.txt", "words");
    let run = sandbox.run("encode in -o packed").ends(1, "bad.png: this is not an image");
    assert!(
        run.errors.contains("skipped 1 other file (readme.txt)")
            && run.out.contains("3 files written, 1 failed"),
        "{run:?}"
    );
    sandbox.run("decode packed -o out").succeeds();
    assert_eq!(
        ["out/a.png", "out/deep/a.png", "out/no-extension.png"].map(|name| sandbox.image(name)),
        images
    );
    sandbox.run("decode in").ends(1, "has no .ixl files");
}

#[test]
fn the_net_saving_counts_the_decoder_even_when_that_makes_it_a_loss() {
    let sandbox = Sandbox::new();
    for (folder, side) in [("small", 10), ("large", 300)] {
        let file = [format!("P5 {side} {side} 255\n").into_bytes(), vec![7; side * side]].concat();
        sandbox.write(&format!("{folder}/a.pgm"), &file);
        let report = sandbox.run(&format!("encode {folder}")).succeeds().out.replace(',', "");
        let net = file.len() as i64 - sandbox.read(&format!("{folder}/a.ixl")).len() as i64 - 45_000;
        assert!(
            report.contains(&format!("gzipped): {net} bytes"))
                && report.contains("a loss") == (folder == "small"),
            "{report}"
        );
    }
}

#[test]
fn two_inputs_with_one_output_name_are_reported_even_with_force() {
    let sandbox = Sandbox::new();
    for name in ["a.gif", "a.png", "b.png", "sub/b.png", "c.png"] {
        sandbox.add_image(name);
    }
    sandbox
        .run("encode a.gif a.png c.png ./c.png --force")
        .ends(1, "a.gif: it and a.png have the same output name, a.ixl");
    sandbox.run("encode b.png sub/b.png -o out --force").ends(1, "same output name");
    assert_eq!(Vec::from_iter(sandbox.files().into_iter().filter(|name| name.ends_with(".ixl"))), ["c.ixl"]);
}

#[test]
fn nothing_is_replaced_without_force_and_no_input_ever() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("a.png");
    sandbox.write("a.ixl", "precious");
    sandbox.run("encode a.png").ends(1, "a.ixl already exists; use --force");
    assert_eq!(sandbox.read("a.ixl"), b"precious");
    sandbox.run("encode a.png --force").succeeds();
    sandbox.run("decode a.ixl").ends(1, "a.png already exists");
    sandbox.run("encode a.png -o ./a.png --force").ends(1, "is an input");
    sandbox.run("decode a.ixl -o a.ixl --force").ends(1, "is an input");
    assert_eq!(
        (sandbox.image("a.png"), indexel::decode(&sandbox.read("a.ixl")).unwrap()),
        (image.clone(), image)
    );
    assert_eq!(sandbox.files(), ["a.ixl", "a.png"]);
}
