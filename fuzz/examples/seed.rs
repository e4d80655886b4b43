//! Fills the corpora of the `.ixl` targets with the mutation test's specimens.

#[path = "../../tests/common/mod.rs"]
mod common;
#[path = "../../tests/mutation/specimens.rs"]
mod specimens;

use std::path::Path;

use indexel::Method;

fn main() -> std::io::Result<()> {
    for &method in Method::ALL {
        let target = match method {
            Method::Mix => "ixl_mix",
            Method::Screen => "ixl_screen",
            _ => "ixl_classic",
        };
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target);
        std::fs::create_dir_all(&folder)?;
        for (number, ixl) in specimens::specimens(method).iter().enumerate() {
            std::fs::write(folder.join(format!("{method}-{number}")), indexel_fuzz::envelope::body_of(ixl))?;
        }
    }
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus/ixl_frames");
    std::fs::create_dir_all(&folder)?;
    for (number, ixl) in specimens::sequences().iter().enumerate() {
        std::fs::write(folder.join(format!("sequence-{number}")), indexel_fuzz::envelope::body_of(ixl))?;
    }
    Ok(())
}
