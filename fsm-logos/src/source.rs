//! The texts that a lexer reads. The scanner does not use these traits: they are here for code that
//! is generic over them.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// A text: `str`, `[u8]`, or anything that dereferences to one.
#[allow(clippy::len_without_is_empty)]
pub trait Source {
    /// A part of it.
    type Slice<'a>: PartialEq + Eq + Debug
    where
        Self: 'a;

    /// Its length in bytes.
    fn len(&self) -> usize;

    /// The bytes at an offset, if there are enough.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The part in a range, if that lies on boundaries.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The part in a range.
    ///
    /// # Safety
    /// The range lies on boundaries of the text.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_>;

    /// The first boundary at or after an offset.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        index
    }

    /// Whether a token may start or end at this offset.
    fn is_boundary(&self, index: usize) -> bool;
}

macro_rules! text {
    ($($type:ty),*) => {$(
        impl Source for $type {
            type Slice<'a> = &'a $type;

            #[inline]
            fn len(&self) -> usize {
                <$type>::len(self)
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                chunk(AsRef::<[u8]>::as_ref(self).get(offset..)?.get(..C::SIZE)?)
            }

            #[inline]
            fn slice(&self, range: Range<usize>) -> Option<&$type> {
                self.get(range)
            }

            #[cfg(not(feature = "forbid_unsafe"))]
            #[inline]
            unsafe fn slice_unchecked(&self, range: Range<usize>) -> &$type {
                &self[range]
            }

            #[inline]
            fn find_boundary(&self, index: usize) -> usize {
                let mut later = index..=<$type>::len(self);
                later.find(|&at| Source::is_boundary(self, at)).unwrap_or(index)
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                fsm_lex::Source::is_boundary(self, index)
            }
        }
    )*};
}

text!(str, [u8]);

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        // SAFETY: the caller promises the same of the same text.
        unsafe { T::Target::slice_unchecked(self, range) }
    }

    fn find_boundary(&self, index: usize) -> usize {
        T::Target::find_boundary(self, index)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// A fixed number of bytes that [`Source::read`] can give: `u8`, or `&[u8; N]`.
pub trait Chunk<'source>: Sized + Copy + PartialEq + Eq {
    /// How many bytes.
    const SIZE: usize;

    /// The bytes at a pointer.
    ///
    /// # Safety
    /// `SIZE` bytes can be read there, for as long as `'source`.
    #[cfg(not(feature = "forbid_unsafe"))]
    unsafe fn from_ptr(ptr: *const u8) -> Self;

    /// The first bytes of a slice, if there are enough.
    #[cfg(feature = "forbid_unsafe")]
    fn from_slice(bytes: &'source [u8]) -> Option<Self>;
}

#[inline]
fn chunk<'a, C: Chunk<'a>>(bytes: &'a [u8]) -> Option<C> {
    #[cfg(feature = "forbid_unsafe")]
    return C::from_slice(bytes);
    #[cfg(not(feature = "forbid_unsafe"))]
    // SAFETY: the slice has that many bytes, and lives for `'a`.
    return (bytes.len() >= C::SIZE).then(|| unsafe { C::from_ptr(bytes.as_ptr()) });
}

impl<'source> Chunk<'source> for u8 {
    const SIZE: usize = 1;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises a byte there.
        unsafe { ptr.read() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'source, const N: usize> Chunk<'source> for &'source [u8; N] {
    const SIZE: usize = N;

    #[cfg(not(feature = "forbid_unsafe"))]
    #[inline]
    unsafe fn from_ptr(ptr: *const u8) -> Self {
        // SAFETY: the caller promises `N` bytes there for `'source`, and bytes need no alignment.
        unsafe { &*ptr.cast() }
    }

    #[cfg(feature = "forbid_unsafe")]
    #[inline]
    fn from_slice(bytes: &'source [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}
