// #if AMD_DEFINE
__webpack_require__.amdD = function () {
  throw new Error("define cannot be used indirectly in a bundle");
};
// #end
// #if AMD_OPTIONS
__webpack_require__.amdO = $AMD_OPTIONS;
// #end
