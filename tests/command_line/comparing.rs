//! `indexel compare`, and its job files.

use indexel::Method;

use crate::common::options;
use crate::sandbox::{Run, Sandbox};

/// The named columns of each row, with `|` between them.
fn columns(run: &Run, names: &[&str]) -> Vec<String> {
    let rows = csv::Reader::from_reader(&run.bytes[..])
        .into_deserialize::<std::collections::HashMap<String, String>>();
    rows.map(Result::unwrap)
        .map(|row| names.iter().map(|&name| &row[name][..]).collect::<Vec<_>>().join("|"))
        .collect()
}

#[test]
fn measures_every_method_as_the_library_codes_it() {
    let sandbox = Sandbox::new();
    let (image, file) = (sandbox.add_image("a.png"), sandbox.read("a.png"));
    let rows = sandbox.run("compare a.png --json").succeeds().json();
    assert_eq!(rows.as_array().unwrap().len(), Method::ALL.len());
    for (row, &method) in rows.as_array().unwrap().iter().zip(Method::ALL) {
        let options = options(method, &[]);
        let ixl = if method.takes_bytes() {
            indexel::compress_bytes(&file, &options)
        } else {
            indexel::encode(&image, &options)
        };
        let bytes = ixl.unwrap().len() as f64;
        let is_near = |key: &str, expected: f64| (row[key].as_f64().unwrap() - expected).abs() < 1e-4;
        assert!(row["method"] == method.name() && is_near("bytes", bytes), "{row}");
        assert!(
            is_near("bits_per_pixel", bytes * 8.0 / 384.0) && is_near("ratio", file.len() as f64 / bytes),
            "{row}"
        );
    }
    let table = sandbox.run("compare a.png --method lzw,rle").succeeds().out;
    assert_eq!(
        Vec::from_iter(table.lines().filter_map(|line| line.split(' ').next())),
        ["a.png:", "method", "lzw", "rle"]
    );
}

#[test]
fn a_flag_goes_to_the_methods_that_have_it_and_other_files_get_ppmc() {
    let sandbox = Sandbox::new();
    sandbox.add_image("=1+1,b.png");
    sandbox.write("notes.txt", "words");
    let run = sandbox.run("compare =1+1,b.png --csv --method ppm,lzw --order 1").succeeds();
    assert_eq!(
        columns(&run, &["file", "method", "options"]),
        ["'=1+1,b.png|ppm|order=1", "'=1+1,b.png|lzw|"]
    );
    sandbox.run("compare notes.txt --method lzw,rle --order 1").ends(2, "no option");
    assert_eq!(
        columns(&sandbox.run("compare missing notes.txt --csv").ends(1, "missing"), &["method"]),
        ["ppmc"]
    );
}

#[test]
fn a_job_file_from_notepad_works_as_a_clean_one() {
    let sandbox = Sandbox::new();
    sandbox.add_image("work/my pictures/café's.png");
    sandbox.write("work/b.raw", [1, 2, 3, 3, 3, 3]);
    let clean = "\"my pictures/café's.png\" --method bitplane --template \"-1,0 0,-1\"\nb.raw --raw 3x2\n";
    let untidy = "\r\n# Trials\r\n  my pictures\\café's.png\t--method=bitplane --template=“-1,0 0,-1”  \r\n\r\n--raw 3X2 'b.raw' # last";
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect::<Vec<_>>();
    let marked = format!("\u{feff}{untidy}");
    let results = |file: &[u8]| {
        sandbox.write("work/jobs.txt", file);
        columns(
            &sandbox.run("compare --jobs work/jobs.txt --method ppm").succeeds(),
            &["method", "options", "width", "bytes"],
        )
    };
    let expected = results(clean.as_bytes());
    assert!(
        expected.len() == 2
            && expected[0].starts_with("bitplane|template=-1,0;0,-1|24|")
            && expected[1].starts_with("ppm||3|")
    );
    for file in [
        marked.clone().into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(untidy, u16::to_le_bytes),
    ] {
        assert_eq!(results(&file), expected);
    }
}

#[test]
fn a_bad_job_names_its_line_and_the_rest_still_run() {
    let sandbox = Sandbox::new();
    sandbox.add_image("a.png");
    sandbox.write("jobs", b"a.png --oops\r\n\r\n\"a.png\r\ncaf\xe9.png\r\nb.png\r\na.png --json\r\na.png -m ppm --order 9\r\na.png -m rle");
    let run = sandbox.run("compare --jobs jobs").ends(1, "");
    let complaints = [
        "1: unexpected argument",
        "3: a quote",
        "4: it is in an unknown encoding",
        "5: b.png: no such",
        "6: --json",
        "7: order",
    ];
    assert!(
        complaints.iter().all(|complaint| run.errors.contains(&format!("jobs, line {complaint}"))),
        "{}",
        run.errors
    );
    assert_eq!(columns(&run, &["method"]), ["rle"]);
    sandbox.run("compare --jobs a.png").ends(1, "not a text file");
}
