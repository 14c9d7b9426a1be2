function values = flatten(array, shape, name)
% A column of doubles in C order, from an array that has the grid's size or is flat like x(:).
  if ~isnumeric(array) && ~islogical(array)
    error('fnls:argument', '%s must be an array of numbers, not a %s', name, class(array));
  end
  sides = size(array);
  flat = numel(array) == prod(shape) && nnz(sides ~= 1) <= 1;
  if ~flat && ~isequal(sides(sides ~= 1), shape(shape ~= 1))
    error('fnls:argument', '%s has the size %s, but the grid has %s', name, mat2str(sides), ...
          mat2str(shape));
  end
  values = double(full(array));
  if ~isscalar(shape)
    values = permute(reshape(values, shape), numel(shape):-1:1);
  end
  values = values(:);
end
