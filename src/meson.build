subdir('model')
subdir('risk')
subdir('document')
