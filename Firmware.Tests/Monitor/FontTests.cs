using nanoFramework.TestFramework;
using NanoMonitor.Firmware.Bedside.Fonts;

namespace NanoMonitor.Firmware.Tests.Monitor;

[TestClass]
public class FontTests
{
    // The runtime holds strings as UTF-8, so this also shows that the glyphs come through that unchanged.
    [TestMethod]
    public void Every_glyph_is_drawn_in_order_and_inside_its_own_cell()
    {
        Font[] fonts = [new SmallFont(), new TextFont(), new MediumDigits(), new LargeDigits(), new HugeDigits()];
        foreach (Font font in fonts)
        {
            for (char character = '!'; character < font.Widths.Length; character++)
            {
                char[] copies = font.Glyph(character).ToCharArray();
                Assert.AreEqual(font.Widths[character] > 0, copies.Length > 0);
                int drawnBytes = 0;
                for (int i = 0; i < copies.Length; i += Font.CopyCharacters)
                {
                    int destination = copies[i + 2] - 1;
                    Assert.IsTrue(destination >= drawnBytes && destination + copies[i] - Font.StripBias >= 0);
                    drawnBytes = destination + copies[i + 1];
                }

                Assert.IsTrue(drawnBytes <= font.Widths[character] * font.Height * 2);
            }
        }
    }
}
