use std::error::Error;
use std::fs;

use indexel::Options;
use indexel::formats::{self, OutputFormat};

fn main() -> Result<(), Box<dyn Error>> {
    let image = formats::read(&fs::read("map.png")?)?;
    fs::write("library.ixl", indexel::encode(&image, &Options::default())?)?;
    let restored = indexel::decode(&fs::read("library.ixl")?)?;
    fs::write("library.png", formats::write(&restored, OutputFormat::Png)?)?;
    Ok(())
}
