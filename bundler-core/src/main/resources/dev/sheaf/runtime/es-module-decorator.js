__webpack_require__.hmd = function (module) {
  var view = Object.create(module);
  if (!view.children) view.children = [];
  return Object.defineProperty(view, "exports", {
    enumerable: true,
    set: function () {
      throw new Error("The ES module " + module.id + " cannot assign to module.exports: use export");
    }
  });
};
