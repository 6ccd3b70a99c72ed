// Package palette holds the colours that figures and graph files share, as 0xRRGGBB.
package palette

// The bright colours are Okabe and Ito's, which stay distinct under the common
// kinds of colour blindness. Dashes, shapes and lightness repeat what they say.
const (
	Blue      = 0x0072b2
	Vermilion = 0xd55e00
	Green     = 0x009e73
	Orange    = 0xe69f00
	Purple    = 0xcc79a7

	Sky        = 0x56b4e9
	Magenta    = 0xb5179e
	Olive      = 0x8f8a2e
	Rust       = 0x9c3a00
	PaleYellow = 0xffe98a
	Navy       = 0x084a7a
	PaleBlue   = 0xcfe8f7
	PaleOrange = 0xfdf0d5
	Amber      = 0xf5b942
	Brown      = 0x8a5a00
	Ink        = 0x222222
	Slate      = 0x555b61
	Steel      = 0x6b7178
	Silver     = 0xa9aeb3
	Mist       = 0xe6e8ea
	White      = 0xffffff
)

// Matchings is the number of matchings that can have a colour of their own.
const Matchings = 6

// Matching returns the colour of matching i of n, from 0. The last is the loudest,
// since its edges lie only in the largest stars. Those past [Matchings] share it.
func Matching(i, n int) uint32 {
	if i > 0 && i >= min(n, Matchings)-1 {
		return Vermilion
	}
	return [Matchings - 1]uint32{Blue, Green, Purple, Olive, Orange}[i]
}
