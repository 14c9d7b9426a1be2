function array = unflatten(values, shape)
% From a column in C order to an array whose first index is x, as ndgrid makes them.
  array = values;
  if ~isscalar(shape) && ~isempty(values)
    array = permute(reshape(values, shape(end:-1:1)), numel(shape):-1:1);
  end
end
