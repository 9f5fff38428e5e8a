#include <gmock/gmock.h>

#include <string>

#include "io/text/decode.hpp"
#include "io/text/escape.hpp"
#include "mtsp/model/error.hpp"

namespace mtsp::test {
namespace {

using namespace std::string_literals;

std::string decoded(const std::string& bytes) {
  input::Source source("in");
  try {
    return input::decode_text(bytes, source);
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(Unicode, WideEncodingsKeepCharactersBeyondTheBasicPlane) {
  EXPECT_EQ(decoded("\xff\xfe\xe9\0\x3d\xd8\x9a\xde"s), "é\U0001F69A");
  EXPECT_EQ(decoded("\xfe\xff\0\xe9\xd8\x3d\xde\x9a"s), "é\U0001F69A");
  EXPECT_EQ(decoded("\xff\xfe\0\0\x9a\xf6\x01\0"s), "\U0001F69A");
  EXPECT_EQ(decoded("\0\0\xfe\xff\0\x01\xf6\x9a"s), "\U0001F69A");
}

TEST(Unicode, DamagedWideTextIsRefusedAtItsLine) {
  for (const std::string& damage : {"x"s, "\x3d\xd8"s, "\x3d\xd8x\0\n\0"s, "\x9a\xde\n\0"s}) {
    EXPECT_EQ(decoded("\xff\xfex\0\n\0"s + damage),
              "in, line 2: the UTF-16 text is damaged or cut short");
  }
  EXPECT_EQ(decoded("\xff\xfe\0\0\0\0\x11\0"s),
            "in, line 1: the UTF-32 text is damaged or cut short");
}

TEST(Unicode, StrayBytesOfAnInputAreWindows1252) {
  EXPECT_EQ(input::repair_utf8("é \xe9 \x80 \xc0\xaf \xc3"), "é é € À¯ Ã");
}

TEST(Unicode, StrayBytesOfAnOutputAreReplacedOneByOne) {
  EXPECT_EQ(valid_text("é\U0001F69A"), "é\U0001F69A");
  EXPECT_EQ(valid_text("x\xe9y\xe2\x82"), "x\uFFFDy\uFFFD\uFFFD");
  EXPECT_EQ(valid_text("\xed\xa0\x80"), "\uFFFD\uFFFD\uFFFD") << "a surrogate";
  EXPECT_EQ(markup_text("\xc0\xbc<\xef\xbf\xbf"), "\uFFFD\uFFFD&#60;\uFFFD") << "an overlong '<'";
}

}  // namespace
}  // namespace mtsp::test
