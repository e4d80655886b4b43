//! Animations and pages.

use indexel::Sequence;
use indexel::formats::{self, OutputFormat};
use serde_json::json;

use crate::common::sequences::{apng, bind, document, read_all, screencast, sprite, tiff};
use crate::sandbox::Sandbox;

#[test]
fn an_animation_goes_in_with_no_flag_and_comes_back_whole_or_by_the_frame() {
    let (sandbox, gif) =
        (Sandbox::new(), bind(&sprite(5), OutputFormat::Gif, Sequence::Animation { plays: 2 }));
    sandbox.write("hop.gif", &gif);
    let run = sandbox.run("encode hop.gif").ends(0, "left behind: how");
    assert!(run.out.contains(", 5 frames, ") && run.out.ends_with("verified\n"), "{}", run.out);

    let info = sandbox.run("info hop.ixl --json").json();
    let facts = ["method", "sequence", "frames", "plays", "duration_ms", "delays_ms"].map(|name| &info[name]);
    assert_eq!(
        json!(facts),
        json!(["screen", "animation", 5, 2, 900.0, [100.0, 100.0, 100.0, 500.0, 100.0]])
    );
    assert!(sandbox.run("info hop.ixl").out.contains("frames: 5\nplays: 2\n"));

    for (arguments, name) in [("decode hop.ixl", "hop.png"), ("decode hop.ixl -o copy.gif", "copy.gif")] {
        let run = sandbox.run(arguments).succeeds();
        assert!(
            run.out.contains(&format!("-> {} bytes, 5 frames, 20x20", sandbox.read(name).len())),
            "{}",
            run.out
        );
        assert_eq!(read_all(&sandbox.read(name)), read_all(&gif));
    }
    let third = sandbox.run("decode hop.ixl --frame 2 -o -").succeeds().bytes;
    assert_eq!(formats::read_any(&third).unwrap(), read_all(&gif).1[2].0);
}

#[test]
fn pages_come_back_as_one_tiff_or_one_by_one() {
    let (sandbox, pages) = (Sandbox::new(), document(3));
    sandbox.write("scans/letter.tif", tiff(&pages));
    assert!(sandbox.run("encode scans -o .").succeeds().out.contains(", 3 pages, "));
    let info = sandbox.run("info letter.ixl --json").json();
    assert_eq!(json!([info["sequence"], info["frames"], info["pages"][2]["width"]]), json!(["pages", 3, 58]));
    assert!(sandbox.run("info letter.ixl").out.contains("page 2: 58x38, 16 colours, mix, "));

    sandbox.run("decode letter.ixl").succeeds();
    assert_eq!(read_all(&sandbox.read("letter.tif")), (Sequence::Pages, pages.clone()));
    assert!(sandbox.run("decode letter.ixl --frame 2").succeeds().out.contains("58x38"));
    assert_eq!(formats::read_any(&sandbox.read("letter.png")).unwrap(), pages[2].0);
}

#[test]
fn what_cannot_keep_every_frame_is_refused_and_leaves_no_file() {
    let sandbox = Sandbox::new();
    sandbox.write("cast.png", apng(&screencast(90, 50, 3, true), 0));
    sandbox.write("letter.tif", tiff(&document(2)));
    sandbox.run("encode cast.png letter.tif").succeeds();
    let cases = [
        ("encode cast.png -o a.ixl --method mix", "use the method screen"),
        ("encode cast.png -o a.ixl --quantize 16", "--frame N"),
        ("encode cast.png -o a.ixl --max-frames 2", "limit of 2"),
        ("decode cast.ixl -o a.png --max-total-pixels 13499", "limit of 13499"),
        ("decode cast.ixl -o a.gif", "256 colours"),
        ("decode cast.ixl -o a.tif", "--frame N"),
        ("decode cast.ixl -o a.png --frame 3", "the last is 2"),
        ("decode letter.ixl -o a.png", "write TIFF"),
    ];
    for (arguments, complaint) in cases {
        sandbox.run(arguments).ends(1, complaint);
    }
    assert_eq!(sandbox.files(), ["cast.ixl", "cast.png", "letter.ixl", "letter.tif"]);
}
