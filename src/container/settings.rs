//! A method's options in a file: a mask of those that differ from the revision's defaults, then their values.

use super::bytes::{Reader, put_number, put_section};
use crate::method::Settings;
use crate::method::settings::Value;
use crate::{Error, Result};

pub(super) fn read(reader: &mut Reader, settings: &mut Settings) -> Result<()> {
    let mut changed = reader.number()?;
    for (option, value) in &mut settings.0 {
        if changed & 1 == 1 {
            *value = match reader.number()? {
                // A template's default is number 0 and never stored, so 0 is free to announce offsets.
                #[cfg(not(decoder))]
                0 if option.presets.is_some() => {
                    let (pairs, []) = reader.section()?.as_chunks() else { return Err(Error::corrupt()) };
                    Value::Offsets(pairs.iter().map(|&[x, y]| (x as i8, y as i8)).collect())
                }
                number => Value::Number(number),
            };
            if !option.allows(value) {
                return Err(Error::corrupt());
            }
        }
        changed >>= 1;
    }
    if changed == 0 { Ok(()) } else { Err(Error::newer_version()) }
}

/// Empty when every option has its default.
#[cfg(feature = "encode")]
pub(super) fn write(settings: &Settings) -> Vec<u8> {
    let (mut changed, mut values) = (0, Vec::new());
    for (position, (option, value)) in settings.0.iter().enumerate() {
        match value {
            Value::Number(number) if *number == option.default => continue,
            Value::Number(number) => put_number(&mut values, *number),
            Value::Offsets(offsets) => {
                put_number(&mut values, 0);
                put_section(
                    &mut values,
                    &offsets.iter().flat_map(|&(x, y)| [x as u8, y as u8]).collect::<Vec<_>>(),
                );
            }
        }
        changed |= 1 << position;
    }
    super::bytes::behind_mask(changed, values)
}
