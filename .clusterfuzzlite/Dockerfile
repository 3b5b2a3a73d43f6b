# The default image is Ubuntu 20.04, whose libraries are too old. project.yaml must agree.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
COPY . $SRC/dspc
WORKDIR $SRC/dspc
RUN bash -c 'source tools/setup.sh && install_packages "${build_packages[@]}" zip'
COPY .clusterfuzzlite/build.sh $SRC/
