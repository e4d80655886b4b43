//! One file at a time.

use indexel::{Method, OptionKind};

use crate::sandbox::Sandbox;

#[test]
fn encodes_describes_and_decodes() {
    let sandbox = Sandbox::new();
    let image = sandbox.add_image("a.png");
    assert!(sandbox.run("encode a.png").succeeds().out.contains("verified"));
    let ixl = sandbox.read("a.ixl");
    assert_eq!(ixl, indexel::encode(&image, &Default::default()).unwrap());

    let info = sandbox.run("info a.ixl --json").succeeds().json();
    let numbers = ["width", "height", "colours", "total_bytes", "payload_bytes"]
        .map(|key| info[key].as_u64().unwrap() as usize);
    assert_eq!(numbers, [24, 16, 6, ixl.len(), indexel::inspect(&ixl).unwrap().payload_bytes]);
    assert!(sandbox.run("info a.ixl").out.contains("method: mix\n"));

    sandbox.run("decode a.ixl -o b.png").succeeds();
    assert_eq!(sandbox.image("b.png"), image);
}

#[test]
fn the_extension_or_the_flag_picks_the_format() {
    let sandbox = Sandbox::new();
    sandbox.write("a.raw", [0, 9, 255, 7, 7, 7]);
    sandbox.run("encode a.raw --raw 2x2").ends(1, "take 4 bytes, but there are 6");
    sandbox.run("encode a.raw --raw 3x2").succeeds();
    for (name, start) in [("b.GIF", "GIF8"), ("b.bmp", "BM"), ("b.pnm", "P5"), ("b.ppm", "P6")] {
        sandbox.run(&format!("decode a.ixl -o {name}")).succeeds();
        assert!(sandbox.read(name).starts_with(start.as_bytes()), "{name}");
    }
    assert_eq!(sandbox.run("decode a.ixl --format raw -o -").bytes, sandbox.read("a.raw"));
    sandbox.run("decode a.ixl -o c.jpg").ends(2, "use one of png");
    sandbox.run("decode a.ixl -o c.pbm").ends(1, "cannot hold");
    assert!(!sandbox.files().iter().any(|name| name.starts_with('c')));
}

#[test]
fn works_in_a_pipe() {
    let sandbox = Sandbox::new();
    sandbox.add_image("a.png");
    let ixl = sandbox.pipe("encode -", &sandbox.read("a.png")).succeeds().bytes;
    assert_eq!(sandbox.pipe("info - --json", &ixl).json()["total_bytes"], ixl.len());
    assert_eq!(sandbox.pipe("decode - -o -", &ixl).succeeds().bytes, sandbox.read("a.png"));
    assert_eq!(sandbox.files(), ["a.png"]);
}

#[test]
fn ppmc_gives_any_file_back_under_its_own_name() {
    let sandbox = Sandbox::new();
    sandbox.write("in/notes.txt", "to be or not to be");
    sandbox.write("in/empty", "");
    sandbox.add_image("in/a.png");
    sandbox.run("encode in/notes.txt").ends(1, "--method ppmc");
    sandbox.run("encode in --method ppmc -o packed").succeeds();
    sandbox.run("decode packed -o out").succeeds();
    for name in ["notes.txt", "empty", "a.png"] {
        assert_eq!(sandbox.read(&format!("out/{name}")), sandbox.read(&format!("in/{name}")));
    }
    sandbox.run("decode packed/notes.txt.ixl -o any.doc").succeeds();
}

#[test]
fn every_option_of_every_method_is_a_flag_that_reaches_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write("a.pbm", "P1 3 2 010 110");
    for (method, option) in
        Method::ALL.iter().flat_map(|&method| method.options().iter().map(move |option| (method, option)))
    {
        let (name, default) = (option.name, option.default_value());
        let (flag, value) = match option.kind {
            OptionKind::Flag if default == "true" => (format!("--no-{name}"), "false".to_owned()),
            OptionKind::Flag => (format!("--{name}"), "true".to_owned()),
            OptionKind::Template { .. } => (format!("--{name} -2,0;0,-3"), "-2,0 0,-3".to_owned()),
            OptionKind::Number { min, .. } => (format!("--{name} {min}"), min.to_string()),
            OptionKind::Choice(words) => (format!("--{name} {}", words[0]), words[0].to_owned()),
            _ => unreachable!(),
        };
        let ixl = sandbox.run(&format!("encode --method {method} {flag} a.pbm -o -")).succeeds().bytes;
        assert!(
            indexel::inspect(&ixl).unwrap().options.contains(&(name.to_owned(), value)),
            "{method} {flag}"
        );
    }
}

#[test]
fn stripes_do_not_depend_on_threads() {
    let sandbox = Sandbox::new();
    sandbox.add_image("a.png");
    let [one, many] = [1, 5]
        .map(|threads| sandbox.run(&format!("encode a.png --stripe-rows 4 --threads {threads} -o -")).bytes);
    assert_eq!(indexel::inspect(&one).unwrap().stripes, 4);
    assert_eq!(one, many);
}

#[test]
fn whatever_loses_data_is_done_only_on_request_and_is_reported() {
    let sandbox = Sandbox::new();
    let colours = (0..300u32).flat_map(|at| [at as u8, (at / 2) as u8, 0]);
    sandbox.write("many.ppm", Vec::from_iter(b"P6 300 1 255\n".iter().copied().chain(colours)));
    sandbox.write("two.pgm", "P2 1 1 9 1 P2 1 1 9 # second\n2");
    sandbox.run("encode many.ppm --method mix").ends(1, "--quantize");
    sandbox.run("compare two.pgm").ends(1, "--frame");
    assert_eq!(sandbox.files(), ["many.ppm", "two.pgm"]);

    let run = sandbox.run("encode many.ppm --quantize 8 --dither --quiet").ends(0, "lossy: RMS error");
    assert!(run.out.is_empty() && !run.errors.contains("lossless"));
    assert_eq!(indexel::inspect(&sandbox.read("many.ixl")).unwrap().colours, 8);
    sandbox.run("encode two.pgm --frame 1").ends(0, "left behind: 1 other frame, text");
    assert_eq!(indexel::decode(&sandbox.read("two.ixl")).unwrap().indices(), [2]);
}

#[test]
fn wrong_usage_ends_with_2_and_a_failed_file_with_1() {
    let sandbox = Sandbox::new();
    let ixl = indexel::encode(&sandbox.add_image("a.png"), &Default::default()).unwrap();
    sandbox.write("whole.ixl", &ixl);
    sandbox.write("cut.ixl", &ixl[..ixl.len() - 1]);
    let cases = [
        ("encode", 2, "<IN>"),
        ("encode a.png --method zip", 2, "possible values"),
        ("encode a.png --order 2", 2, "mix has no option"),
        ("encode a.png --method ppm --order 99", 2, "from 0 to 6"),
        ("encode a.png --dither", 2, "--quantize"),
        ("encode a.png --raw 5", 2, "640x480"),
        ("encode a.png b.png -o c.ixl", 2, "give -o a folder"),
        ("encode - a.png", 2, "only input"),
        ("encode b.png", 1, "b.png: no such file"),
        ("encode a.png -o nowhere/a.ixl", 1, "cannot write"),
        ("encode a.png --max-pixels 383", 1, "limit of 383"),
        ("decode whole.ixl --max-pixels 383", 1, "limit of 383"),
        ("decode cut.ixl", 1, "cut short"),
        ("info a.png", 1, "not an .ixl"),
    ];
    for (arguments, status, complaint) in cases {
        assert_eq!(sandbox.run(arguments).ends(status, complaint).out, "");
    }
    assert_eq!(sandbox.files(), ["a.png", "cut.ixl", "whole.ixl"]);
}
