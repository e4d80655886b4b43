//! The textbook's measures of information, compression and loss.

use crate::{IndexedImage, Rgba};

/// Shannon's entropy, in bits per symbol, of a source whose symbols occur this often.
///
/// ```
/// assert_eq!(indexel::analysis::entropy([2, 1, 1]), 1.5);
/// ```
pub fn entropy(counts: impl IntoIterator<Item = u64>) -> f64 {
    let counts: Vec<f64> = counts.into_iter().filter(|&count| count > 0).map(|count| count as f64).collect();
    let total: f64 = counts.iter().sum();
    counts.iter().fold(0.0, |sum, count| sum + count / total * (total / count).log2())
}

/// The entropy of an image's indices, in bits per pixel: the bound for a coder that ignores neighbours.
pub fn image_entropy(image: &IndexedImage) -> f64 {
    entropy(histogram(image.indices()))
}

/// How many times smaller the data became. Both sizes are in the same unit.
pub fn compression_ratio(original_size: u64, compressed_size: u64) -> f64 {
    if original_size == compressed_size { 1.0 } else { original_size as f64 / compressed_size as f64 }
}

/// The share of the original that was redundant: 1 − 1 / [`compression_ratio`].
pub fn relative_redundancy(original_size: u64, compressed_size: u64) -> f64 {
    1.0 - 1.0 / compression_ratio(original_size, compressed_size)
}

pub(crate) fn histogram(symbols: &[u8]) -> [u64; 256] {
    let mut counts = [0; 256];
    for &symbol in symbols {
        counts[usize::from(symbol)] += 1;
    }
    counts
}

/// How close an approximation is to its original.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Fidelity {
    /// The root-mean-square error of a sample, from 0 to 255.
    pub rms_error: f64,
    /// The mean-square signal-to-noise ratio: the approximation's power over the error's.
    /// Infinite when there is no error.
    pub snr: f64,
}

impl Fidelity {
    /// Compares pairs of pixels, the original first.
    ///
    /// Red, green and blue are weighted by alpha, so colours that cannot be seen do not count.
    /// Alpha is a fourth sample unless every pixel is opaque.
    ///
    /// ```
    /// let pairs = [([10, 10, 10, 255], [12, 12, 12, 255])];
    /// assert_eq!(indexel::analysis::Fidelity::of(pairs).rms_error, 2.0);
    /// ```
    pub fn of(pairs: impl IntoIterator<Item = (Rgba, Rgba)>) -> Self {
        // Samples are scaled by 255 so that the sums are exact.
        let samples = |[red, green, blue, alpha]: Rgba| {
            [red, green, blue, 255].map(|sample| u64::from(sample) * u64::from(alpha))
        };
        let (mut signal, mut noise) = ([0u128; 4], [0u128; 4]);
        let (mut pixels, mut is_opaque) = (0u64, true);
        for (original, approximation) in pairs {
            pixels += 1;
            is_opaque &= original[3] == 255 && approximation[3] == 255;
            let (original, approximation) = (samples(original), samples(approximation));
            for channel in 0..4 {
                signal[channel] += u128::from(approximation[channel].pow(2));
                noise[channel] += u128::from(approximation[channel].abs_diff(original[channel]).pow(2));
            }
        }
        let channels = if is_opaque { 3 } else { 4 };
        let [signal, noise] = [signal, noise].map(|sums| sums[..channels].iter().sum::<u128>() as f64);
        if noise == 0.0 {
            return Self { rms_error: 0.0, snr: f64::INFINITY };
        }
        Self { rms_error: (noise / (pixels as f64 * channels as f64)).sqrt() / 255.0, snr: signal / noise }
    }

    /// The signal-to-noise ratio in decibels.
    pub fn snr_decibels(&self) -> f64 {
        10.0 * self.snr.log10()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn greys(pairs: &[(u8, u8)]) -> Fidelity {
        Fidelity::of(pairs.iter().map(|&(a, b)| ([a, a, a, 255], [b, b, b, 255])))
    }

    #[test]
    fn entropy_of_the_textbooks_four_intensities() {
        // The book prints 1.6614 because it rounds each logarithm to two places first.
        let rounded_log = |probability: f64| (probability.log2() * 100.0).round() / 100.0;
        let by_hand: f64 = [0.25, 0.47, 0.25, 0.03].iter().map(|&p| -p * rounded_log(p)).sum();
        let exact = entropy([25, 47, 25, 3]);
        assert!((exact - by_hand).abs() < 0.001, "{exact} against {by_hand}");
        assert!((exact - 1.6614).abs() < 0.003, "{exact}");
    }

    #[test]
    fn entropy_at_the_extremes() {
        assert_eq!(entropy([]).to_string(), "0");
        assert_eq!(entropy([0, 7, 0]).to_string(), "0");
        let ramp = IndexedImage::new(256, 1, (0..=255).collect(), vec![[0; 4]; 256]).unwrap();
        assert_eq!(image_entropy(&ramp), 8.0);
    }

    #[test]
    fn the_textbooks_ratios_and_redundancies() {
        assert_eq!(compression_ratio(10, 1), 10.0);
        assert_eq!(relative_redundancy(10, 1), 0.9);
        assert_eq!(compression_ratio(256 * 256 * 8, (256 + 256) * 8), 128.0);
        assert!((compression_ratio(800, 181) - 4.42).abs() < 0.005);
        assert!((relative_redundancy(800, 181) - 0.774).abs() < 0.0005);
        assert_eq!(relative_redundancy(0, 0), 0.0);
        assert_eq!(relative_redundancy(1, 2), -1.0);
    }

    #[test]
    fn grey_pixels_follow_the_textbooks_formulas() {
        let fidelity = greys(&[(10, 13), (20, 16), (30, 30), (0, 0)]);
        assert_eq!(fidelity.rms_error, 2.5);
        assert_eq!(fidelity.snr, (169.0 + 256.0 + 900.0) / 25.0);
        assert!((greys(&[(99, 110)]).snr_decibels() - 20.0).abs() < 1e-12);
    }

    #[test]
    fn only_visible_changes_are_errors() {
        assert_eq!(greys(&[(0, 0)]), Fidelity { rms_error: 0.0, snr: f64::INFINITY });
        assert_eq!(Fidelity::of([([9, 9, 9, 0], [200, 0, 0, 0])]).rms_error, 0.0);
        assert_eq!(Fidelity::of([([0, 0, 0, 255], [0, 0, 0, 245])]).rms_error, 5.0);
    }
}
