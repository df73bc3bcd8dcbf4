/** @param {string} text */
(function (text) {
  var digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  var end = text.indexOf("=") < 0 ? text.length : text.indexOf("=");
  var bytes = new Uint8Array((end * 3) >> 2);
  for (var i = 0, bits = 0, count = 0, next = 0; i < end; i++) {
    bits = (bits << 6) | digits.indexOf(text[i]);
    count += 6;
    if (count >= 8) bytes[next++] = bits >> (count -= 8);
  }
  return bytes;
});
